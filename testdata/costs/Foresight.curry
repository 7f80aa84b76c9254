-- A rule whose guard is known to fail costs no choice, although the next rule overlaps it.

position :: Int -> Int -> [Int] -> Int
position x i (y : _)  | x == y = i
position x i (_ : ys) = position x (i + 1) ys

-- >>> [steps=1e6] position 99999 0 [1 .. 100000]
-- 99998
