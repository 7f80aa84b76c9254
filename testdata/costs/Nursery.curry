-- Searches that are long enough for many tasks to rest, while the running one changes what they share.

import Control.Search.SetFunctions
import Control.Search.Unsafe ( allValues )
import Data.IORef
import Data.List ( last, nub, sort, sum )

insert :: a -> [a] -> [a]
insert x ys       = x : ys
insert x (y : ys) = y : insert x ys

permute :: [a] -> [a]
permute = foldr insert []

-- Each branch evaluates another entry of a table that is older than all of them.
tabled :: Int -> Int
tabled n = table !! (p !! 0 + n * (p !! 1)) !! (p !! 2) + last p
 where table = [[i + j | j <- [0 ..]] | i <- [0 ..]]
       p     = permute [1 .. n]

-- >>> foldValues (+) 0 (set1 tabled 8)
-- 1995840

-- >>> [-no-opt native] foldValues (+) 0 (set1 tabled 8)
-- 1995840

-- >>> [-strategy par] foldValues (+) 0 (set1 tabled 8)
-- 1995840

-- >>> [-strategy bfs] foldValues (+) 0 (set1 tabled 8)
-- 1995840

rises :: [Int] -> Bool
rises (x : y : zs) = solve (y == x + 1) ? rises (y : zs)

-- Capsules are copied for each choice outside, and most die young.
-- >>> length (allValues (let p = permute [1 .. 8] in isEmpty (set1 rises p) &> p))
-- 16687

-- >>> length (nub (sort (allValues (let xs, ys free in xs ++ ys =:= permute [1 .. 7] &> sum xs))))
-- 29

-- >>> newIORef [] >>= \r -> mapM_ (\n -> modifyIORef r . (:) $! n + length (allValues (permute [1 .. 8]))) [1 .. 3] >> readIORef r
-- [40323,40322,40321]
