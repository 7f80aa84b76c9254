-- What show writes, read takes back.

returns :: (Eq a, Read a, Show a) => a -> Bool
returns x = read (show x) == x

infixl 6 :+:
infixl 7 :*:
data Term a = Atom a | Neg (Term a) | Term a :+: Term a | Term a :*: Term a | a `At` Term a
  deriving (Eq, Read, Show)

-- Deep nesting takes no exponential time.
-- >>> and [returns (iterate wrap (Atom ()) !! 25) | wrap <- [Neg, (:+: Atom ()), (Atom () :*:), At ()]]
-- True
-- >>> read "((Atom 1)) :*: Atom 2 :+: Neg (Atom 3) :*: 4 `At` Atom 5" :: Term Int
-- Atom 1 :*: Atom 2 :+: Neg (Atom 3) :*: 4 `At` Atom 5
-- >>> map snd (readsPrec 7 "Atom 1 :*: Atom 2 :+: Atom 3" :: [(Term Int, String)])
-- [" :*: Atom 2 :+: Atom 3"," :+: Atom 3"]

-- >>> putStrLn (show "a\"'\\\n\DEL\SO\&H\233\&1\SOH" ++ show '\'' ++ show '"')
-- "a\"'\\\n\127\14H\233\&1\01"'\'''"'
-- >>> (all returns (['\0' .. '\300'] ++ [maxBound]), returns ['\0' .. '\300'], returns "\SO\&H\200\&0")
-- (True,True,True)
-- >>> all returns [0, -1.5, 1.0e-7, 1.0e22, 1 / 3, 1 / 0, -1 / 0 :: Float]
-- True
-- >>> returns ([Just (-1), Nothing], Left (Just "") :: Either (Maybe String) (), [(), ()], 2 ^ 70 :: Int, LT)
-- True
-- >>> read "\"\\x41\\o102\\67\\^D\\SOH\\SP\\  \\z\"" :: String
-- "ABC\04\01 z"
-- >>> (read "['a', 'b']", read " ( ( 3 ) ) ", read "2", read "(- 4)") :: (String, Int, Float, Int)
-- ("ab",3,2.0,-4)
-- >>> (reads "", reads "x", reads "1.5") :: ([(Int, String)], [(Int, String)], [(Int, String)])
-- ([],[],[])
-- >>> (reads "''", reads "'ab'", reads "'\\1114112'") :: ([(Char, String)], [(Char, String)], [(Char, String)])
-- ([],[],[])
-- >>> read "1 2" :: Int
-- ! no value
-- >>> read "Just -1" :: Maybe Int
-- ! no value
-- >>> concatMap lex [" ", "x_1' y", "<=3", "1.5e-3x", "1.e", "2e", "((", "\"a\\\"b\"c", "\"open"]
-- [("",""),("x_1'"," y"),("<=","3"),("1.5e-3","x"),("1",".e"),("2","e"),("(","("),("\"a\\\"b\"","c")]
-- >>> (showTuple [shows 1, showString "b"] "!", showsPrec 7 (-1.5 :: Float) "", showsPrec 6 (-1 :: Int) "")
-- ("(1,b)!","(-1.5)","-1")

-- No text comes before a look at the list.

-- >>> take 1 (show (failed :: [Int])) ? take 1 (show (failed :: String))
-- ! no value

-- >>> catch (print (failed :: [Int])) (\_ -> putStrLn "none")
-- none

-- >>> take 3 (show (1 : 2 : failed :: [Int]))
-- "[1,"
