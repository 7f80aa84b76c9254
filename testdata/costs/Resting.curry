-- Tasks that rest in the middle of a stream must not keep alive what others make of it meanwhile.

downFrom :: Int -> Int
downFrom n = if n == 0 then 0 else downFrom (n - 1) ? n

primes :: [Int]
primes = sieve [2 ..] where sieve (p : xs) = p : sieve [x | x <- xs, x `mod` p /= 0]

-- >>> [-strategy fair -memory 48M] solve (primes !! downFrom 4000 == 37831)
-- True
