-- Narrowing on Peano numbers: the ways to write a number as a sum of three squares.

data Nat = Z | S Nat

add, times :: Nat -> Nat -> Nat
add Z     n = n
add (S m) n = S (add m n)
times Z     _ = Z
times (S m) n = add n (times m n)

atMost :: Nat -> Nat -> Bool
atMost Z     _     = True
atMost (S m) (S n) = atMost m n

peano :: Int -> Nat
peano n = if n == 0 then Z else S (peano (n - 1))

number :: Nat -> Int
number Z     = 0
number (S n) = 1 + number n

main :: (Int, Int, Int)
main | atMost c (peano 32) && atMost b c && atMost a b && add (times a a) (add (times b b) (times c c)) =:= peano 1003
     = (number a, number b, number c)
 where a, b, c free

-- prints: (11,21,21)
-- prints: (9,9,29)
-- prints: (7,15,27)
