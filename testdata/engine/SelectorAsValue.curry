-- A selector that is passed as a function may be the first mention of its type in the code.

data Point = Point { across :: Int, up :: Int }

origin :: Int -> Point
origin n = if n == 0 then Point 3 4 else origin (n - 1)

pick :: [Point -> Int] -> Int -> Int
pick (f : fs) n = if n == 0 then f (origin 2) else pick fs (n - 1)

-- >>> [-no-opt all] map (pick [across, up]) [0, 1]
-- [3,4]

-- >>> map (pick [across, up]) [0, 1]
-- [3,4]
