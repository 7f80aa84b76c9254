-- Unification, in the style of Prolog: who keeps the zebra? Asked again and again.

import Control.Search.Unsafe

data Colour = Red | Green | Ivory | Yellow | Blue
data Owner  = English | Spaniard | Ukrainian | Norwegian | Japanese deriving (Eq, Show)
data Pet    = Dog | Snails | Fox | Horse | Zebra
data Drink  = Coffee | Tea | Milk | Juice | Water
data Game   = Chess | Go | Bridge | Poker | Darts
data House  = House Colour Owner Pet Drink Game

member :: Data a => a -> [a] -> Bool
member x (y : ys) = x =:= y ? member x ys

leftOf, nextTo :: Data a => a -> a -> [a] -> Bool
leftOf x y (a : b : cs) = (x =:= a && y =:= b) ? leftOf x y (b : cs)
nextTo x y xs = leftOf x y xs ? leftOf y x xs

keeper :: Int -> Owner
keeper _
  | street =:= [House _ Norwegian _ _ _, _, House _ _ _ Milk _, _, _]
    && member (House Red English _ _ _) street && member (House _ Spaniard Dog _ _) street
    && member (House Green _ _ Coffee _) street && member (House _ Ukrainian _ Tea _) street
    && leftOf (House Ivory _ _ _ _) (House Green _ _ _ _) street
    && member (House _ _ Snails _ Chess) street && member (House Yellow _ _ _ Go) street
    && nextTo (House _ _ _ _ Bridge) (House _ _ Fox _ _) street
    && nextTo (House _ _ _ _ Go) (House _ _ Horse _ _) street
    && member (House _ _ _ Juice Poker) street && member (House _ Japanese _ _ Darts) street
    && nextTo (House _ Norwegian _ _ _) (House Blue _ _ _ _) street
    && member (House _ who Zebra _ _) street
  = who
 where street, who free

main :: Int
main = length (filter (== Japanese) (concatMap (allValues . keeper) [1 .. 20]))

-- prints: 20
