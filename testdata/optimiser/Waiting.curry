-- An operation waits for its first operand before it touches the second, however that has been inlined.

guarded :: Data a => (Int -> Int -> a) -> Int -> a
guarded op d | y =:= op x (100 `div` d) & (d > 0 &> x =:= 1) = y where x, y free

-- >>> guarded (+) (0 ? 5)
-- 21

-- >>> guarded (<) (0 ? 5)
-- True

-- >>> guarded (\x q -> foldl (-) x [q, 2 * q]) (0 ? 5)
-- -59

scaled :: Float -> Float
scaled d | y =:= x + 2.0 * (if d > 0.0 then d else error "negative") & (d > 0.0 &> x =:= 1.0) = y where x, y free

-- >>> scaled (0.0 ? 5.0)
-- 11.0

before :: Int -> Bool
before n | b =:= (c < chr (n - 1)) & (n > 0 &> c =:= 'a') = b where b, c free

-- >>> before (0 ? 200)
-- True

-- To narrow the list would never end.
total :: Int
total | y =:= x + 2 * n & xs =:= [True, False] & x =:= 1 = y + n
 where x, y, xs free
       n = length xs

-- >>> total
-- 7

-- >>> [ordered -strategy dfs] let x, y free in (y =:= x + 2 * (0 ? 1) & x =:= (2 ? 3)) &> y
-- 2
-- 4
-- 3
-- 5

-- >>> let x free in x + 2 * error "not needed yet"
-- ! suspended

-- >>> let x, y free in (y =:= x * (3 - 1 ? 0) & x =:= 2 ^ 70) &> y
-- 2361183241434822606848
-- 0
