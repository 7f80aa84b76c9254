-- A graph as overlapping rules: the knight's paths of nine moves between two squares, which visit none twice.

import Control.Search.SetFunctions

move :: (Int, Int) -> (Int, Int)
move (x, y) = (x + sign * 1, y + sign * 2)
move (x, y) = (x + sign * 2, y + sign * 1)

sign :: Int
sign = 1
sign = -1

onBoard :: (Int, Int) -> Bool
onBoard (x, y) = x >= 0 && x < 8 && y >= 0 && y < 8

route :: Int -> [(Int, Int)] -> [(Int, Int)]
route 0 path@(here : _) | here == (4, 3) = path
route n path@(here : _) | n > 0 && onBoard next && next `notElem` path = route (n - 1) (next : path)
 where next = move here

main :: Int
main = length (sortValues (set2 route 9 [(0, 0)]))

-- prints: 26269
