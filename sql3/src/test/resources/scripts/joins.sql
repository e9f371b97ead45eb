CREATE TABLE pet (name TEXT, owner INTEGER);
CREATE TABLE person (owner BIGINT, city TEXT);
INSERT INTO pet VALUES ('rex', 1), ('tom', 1), ('kit', 2), ('stray', NULL);
INSERT INTO person VALUES (1, 'Oslo'), (3, 'Lima'), (NULL, 'Nowhere');

-- NULL joins nothing, unless it is asked to.
SELECT name, city FROM pet JOIN person USING (owner);
--> rex | Oslo
--> tom | Oslo
SELECT name, city FROM pet p JOIN person q ON p.owner IS NOT DISTINCT FROM q.owner AND name > 's';
--> tom | Oslo
--> stray | Nowhere
SELECT count(*) FROM pet WHERE owner = owner;
--> 3

-- ON decides what matches, and WHERE what is kept.
SELECT name, city FROM pet p LEFT JOIN person q ON p.owner = q.owner AND name = 'rex';
--> rex | Oslo
--> tom | NULL
--> kit | NULL
--> stray | NULL
SELECT city FROM pet p RIGHT JOIN person q ON p.owner = q.owner WHERE name IS NULL;
--> Lima
--> Nowhere
SELECT owner, name, city FROM pet FULL JOIN person USING (owner) ORDER BY 1, 2;
--> 1 | rex | Oslo
--> 1 | tom | Oslo
--> 2 | kit | NULL
--> 3 | NULL | Lima
--> NULL | stray | NULL
--> NULL | NULL | Nowhere

-- A constant on the optional side becomes NULL too.
SELECT count(mark), count(*) FROM pet LEFT JOIN (SELECT 2 AS id, 'x' AS mark) m ON id = owner;
--> 1 | 4

SELECT city, name FROM person q
LEFT JOIN LATERAL (SELECT name FROM pet WHERE owner = q.owner ORDER BY name DESC LIMIT 1) l ON true;
--> Oslo | tom
--> Lima | NULL
--> Nowhere | NULL

-- Numbers of different types meet by value.
SELECT name FROM pet JOIN (VALUES (2e0), (1.5e0)) v(x) ON x = owner;
--> kit
SELECT name FROM pet WHERE owner IN (2.0, 2, 2.5, NULL);
--> kit

-- Set operations treat NULL as a value.
SELECT owner FROM pet INTERSECT SELECT owner FROM person;
--> 1
--> NULL
SELECT owner FROM pet EXCEPT SELECT owner FROM person;
--> 2
SELECT owner FROM pet EXCEPT ALL SELECT owner FROM person;
--> 1
--> 2
SELECT owner FROM pet INTERSECT ALL VALUES (1), (1), (1);
--> 1
--> 1
SELECT owner FROM pet UNION SELECT 1e0 UNION ALL SELECT 2 ORDER BY 1 DESC;
--> NULL
--> 2
--> 2
--> 1

-- A list of aliases may stop early.
SELECT p, b, column2 FROM (SELECT 1 AS a, 2 AS b) s (p), (VALUES (3, 4)) v (q);
--> 1 | 2 | 4

-- Names in a long FROM list are found as in a short one.
SELECT name, a AS b, b AS a, (SELECT max(a) FROM (VALUES (9)) v(a)) FROM (VALUES (1)) t1(a), (VALUES (2)) t2(b),
  (VALUES (3)) t3(c), (VALUES (4)) t4(d), (VALUES (5)) t5(e), (VALUES (6)) t6(f), pet JOIN person ON pet.owner = person.owner
WHERE pet.owner = a AND b + c = e AND name > 's' AND EXISTS (SELECT 1 WHERE d < f);
--> tom | 1 | 2 | 9
