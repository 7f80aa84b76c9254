{-# OPTIONS_FRONTEND -F --pgmF=currypp #-}

-- Functional patterns and a default rule: rewrite a term anywhere, until no rule applies.

data Term = Num Int | Var String | Add Term Term | Mul Term Term

replace :: Term -> [Bool] -> Term -> Term
replace _         []           t = t
replace (Add l r) (False : ps) t = Add (replace l ps t) r
replace (Add l r) (True : ps)  t = Add l (replace r ps t)
replace (Mul l r) (False : ps) t = Mul (replace l ps t) r
replace (Mul l r) (True : ps)  t = Mul l (replace r ps t)

neutral :: Term -> Term
neutral t = Add (Num 0) t ? Add t (Num 0) ? Mul (Num 1) t ? Mul t (Num 1)

simplify :: Term -> DET Term
simplify (replace context place (neutral t)) = simplify (replace context place t)
simplify'default t = t

term :: Int -> Term
term n | n < 2     = Var "x"
       | even n    = Add (term (n `div` 2)) (Mul (Num 1) (term (n `div` 2)))
       | otherwise = Mul (Add (term (n - 1)) (Num 0)) (Num n)

size :: Term -> Int
size t = case t of
  Add l r -> 1 + size l + size r
  Mul l r -> 1 + size l + size r
  _       -> 1

main :: Int
main = size (simplify (term 300))

-- prints: 599
