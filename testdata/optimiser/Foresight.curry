-- A side of a choice that can be seen to fail needs no choice. Nothing is evaluated to see that.

import Control.Search.SearchTree
import Control.Search.SetFunctions

position :: Int -> Int -> [Int] -> Int
position x i (y : _)  | x == y = i
position x i (_ : ys) = position x (i + 1) ys

classify :: Int -> String
classify n | n > 0 = "positive"
classify n | even n = "even"

first :: Int -> Int -> Int
first _ _ = 0
first a b | a == b = 1

-- >>> position 2 0 [2, 1, 2]
-- 0
-- 2

-- >>> map (sortValues . set1 classify) [-2, -1, 1, 2]
-- [["even"],[],["positive"],["even","positive"]]

-- The test's variables may choose, be unbound, fail or never end.

-- >>> position (1 ? 2) 0 [2, 1 ? 2]
-- 0
-- 1
-- 1

-- >>> let x free in (position x 0 [1, 2] =:= 1 & x =:= 2) &> x
-- 2

-- >>> first failed 1
-- 0

-- >>> [-n 1] first (length [1 ..]) 1
-- 0

-- A search tree keeps its failures.
-- >>> searchTreeSize (someSearchTree (classify 1))
-- (1,1,1)
