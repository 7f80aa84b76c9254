-- Choices in a strict recursion: the ways to pay a sum with fewer than eight coins.

pay :: Int -> [Int] -> [Int]
pay sum coins
  | sum == 0 = []
  | sum > 0  = case coins of
      c : cs -> ((c :) $! pay (sum - c) coins) ? pay sum cs

main :: [Int]
main | length change < 8 = change
 where change = pay 188 [100, 50, 20, 10, 5, 2, 1]

-- prints: [100,50,20,10,5,2,1]
