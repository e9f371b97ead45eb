CREATE TABLE guest (name TEXT, age INTEGER);
INSERT INTO guest VALUES ('ann', 30), ('bob', 40), ('cat', 50), ('kid', 5);
CREATE VIEW adult AS SELECT name FROM guest WHERE age >= 18;
CREATE PROGRAM party AS $$
  #columns comes(name).
  comes(G) v stays(G) :- adult(G).
  :- comes(ann), comes(bob).
  :- stays(cat).
  asked(G) :- adult(G).
  badge(tag(G)) :- comes(G).
$$;
SELECT * FROM comes;
--> cat
SELECT * FROM cautious.badge;
--> tag(cat)
SELECT * FROM brave.stays;
--> ann
--> bob
SELECT count(DISTINCT model), count(*) FROM models.comes;
--> 3 | 5
SELECT count(*) FROM models.asked;
--> 9
SELECT count(*) FROM brave.asked;
--> 3

-- One numbering holds for all predicates.
SELECT count(*) FROM models.comes c JOIN models.stays s ON c.model = s.model AND c.name = s.g;
--> 0

-- Programs read what is true in every answer set, and the rest through views.
CREATE VIEW maybe AS SELECT * FROM brave.comes;
CREATE PROGRAM seats AS $$
  front(G) :- maybe(G), not comes(G), not back(G).
  back(G) :- maybe(G), not comes(G), not front(G).
  :~ back(G). [1:1]
$$;
SELECT * FROM models.front;
--> 1 | ann
--> 1 | bob
DELETE FROM guest WHERE name = 'bob';
SELECT * FROM front;
--> ann

-- Without an answer set no predicate can be read, and a write can bring one back.
CREATE PROGRAM limits AS $$ old(G) :- guest(G,A), A > 45. :- guest(_,A), A > 120. $$;
SELECT * FROM models."old";
--> 1 | cat
UPDATE guest SET age = 500 WHERE name = 'cat';
SELECT * FROM "old" WHERE g = 'cat';
--! NO_ANSWER_SET the program limits has no answer set
SELECT * FROM "old";
--! NO_ANSWER_SET the program limits has no answer set
UPDATE guest SET age = 50 WHERE name = 'cat';
SELECT * FROM "old";
--> cat
CREATE PROGRAM paradox AS $$ fine(1). liar(X) :- fine(X), not liar(X). $$;
SELECT * FROM fine;
--! NO_ANSWER_SET paradox
SELECT * FROM models.liar WHERE model < 0;
--! NO_ANSWER_SET paradox

-- This has 2^60 answer sets, so a query ends only if it leaves most of them alone.
CREATE PROGRAM coins AS $$
  coin(1). coin(M) :- coin(N), N < 60, M = N + 1.
  side(C,heads) v side(C,tails) :- coin(C).
  seen(C) :- side(C,_).
$$;
CREATE VIEW tosses AS SELECT model AS toss, c1 AS coin FROM models.side;
SELECT count(*) FROM models.side WHERE model <= 3;
--> 180
SELECT count(*) FROM models.side WHERE model = 2;
--> 60
SELECT count(*) FROM models.side WHERE model IN (2, 5);
--> 120
SELECT count(*) FROM tosses WHERE toss BETWEEN 2 AND 4;
--> 180
SELECT count(*) FROM models.side a JOIN models.seen b USING (model) WHERE a.model < 3;
--> 7200
SELECT count(*) FROM models.side WHERE model = 2 * 2 + 1 OR model < 2.5;
--> 180
SELECT count(b.model) FROM models.seen a LEFT JOIN models.side b ON a.model = b.model AND b.c1 = 1
WHERE a.model <= 2;
--> 120
SELECT coin FROM tosses WHERE coin = 7 LIMIT 3;
--> 7
--> 7
--> 7
SELECT model, count(*) FROM models.side GROUP BY model ORDER BY model LIMIT 2 OFFSET 4;
--> 5 | 60
--> 6 | 60
SELECT count(*) FROM (SELECT * FROM models.side LIMIT 100) AS t;
--> 100

-- These need every model, whatever their limits.
SELECT count(*) FROM models.comes LIMIT 1;
--> 3
SELECT model FROM models.comes ORDER BY model DESC LIMIT 1;
--> 2
SELECT name FROM guest WHERE name NOT IN (SELECT name FROM models.comes UNION SELECT g FROM models.stays) LIMIT 2;
--> kid
SELECT count(*) FROM guest LEFT JOIN models.comes c USING (name) WHERE c.model IS NULL OR c.model < 1;
--> 1
SELECT count(*) FROM models.asked WHERE model = 1 OR g = 'cat';
--> 3
