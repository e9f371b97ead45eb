CREATE TABLE shelf (id INTEGER, size INTEGER);
CREATE TABLE box (id INTEGER, shelf INTEGER);
CREATE TABLE nothing (id INTEGER);
INSERT INTO shelf VALUES (1, 20), (2, 3);
INSERT INTO box VALUES (1, 1), (5, 1), (6, 7);
-- A comma binds less tightly than JOIN.
SELECT count(*) FROM shelf, nothing RIGHT JOIN box ON TRUE;
--> 6
SELECT count(*) FROM nothing, shelf s FULL JOIN box b ON b.shelf = s.id;
--> 0
SELECT count(*) FROM shelf a, box JOIN shelf b USING (id);
--> 2
SELECT count(*) FROM shelf s, box b JOIN generate_series(1, s.id) g ON g = b.shelf;
--> 4
SELECT count(*) FROM nothing, box b JOIN generate_series(1, b.id) g ON TRUE RIGHT JOIN shelf ON TRUE;
--> 0
-- A column is named after its function or what it casts, also for ORDER BY and enclosing queries.
SELECT size::text FROM shelf ORDER BY size;
--> 20
--> 3
SELECT size::text FROM shelf ORDER BY size + 0;
--> 3
--> 20
SELECT (SELECT size::text FROM box ORDER BY size + box.id LIMIT 1) FROM shelf WHERE id = 2;
--> 3
SELECT max + count + column2 FROM (SELECT max(size), count(*) FROM shelf) s, (VALUES (0, 100)) v;
--> 122
-- A name that a subquery has twice can be read only by a star.
SELECT * FROM (SELECT id, size AS id FROM shelf) s ORDER BY 2;
--> 2 | 3
--> 1 | 20
SELECT id FROM (SELECT * FROM shelf, box) s;
--! UNKNOWN_COLUMN has the name twice
WITH pairs AS (SELECT * FROM shelf, box) SELECT id FROM pairs;
--! UNKNOWN_COLUMN has the name twice
-- A UNION takes its names from its first branch, also where that one reads a recursion.
WITH RECURSIVE hop (a, b) AS (
  SELECT 0, 1
  UNION
  (WITH next AS (SELECT hop.b AS id, box.id AS shelf FROM hop JOIN box ON box.shelf = hop.b AND box.id > 1
                 UNION SELECT shelf, id FROM box WHERE id = 6)
   SELECT id, shelf FROM next))
SELECT * FROM hop;
--> 0 | 1
--> 1 | 5
--> 7 | 6
-- Two equal items are two keys.
SELECT id AS a, id AS b FROM shelf WHERE id = 1 GROUP BY a, ROLLUP (b);
--> 1 | 1
--> 1 | NULL
-- An aggregate belongs to the innermost query that it reads, through subqueries too.
SELECT (SELECT sum((SELECT s.size * 2))) FROM shelf s;
--> 46
SELECT (SELECT sum((SELECT s.size + b.id)) FROM box b) FROM shelf s;
--> 72
--> 21
SELECT (SELECT (SELECT sum(s.size + b.id)) FROM box b) FROM shelf s;
--> 72
--> 21
SELECT id, (SELECT grouping(id)) FROM shelf WHERE id = 1 GROUP BY ROLLUP (id);
--> 1 | 0
--> NULL | 1
-- These are valid.
SELECT DISTINCT shelf, min(id) FILTER (WHERE id > 1) FROM box GROUP BY shelf ORDER BY 2 DESC;
--> 7 | 6
--> 1 | 5
SELECT id FROM box WHERE (shelf, id) > ((SELECT max(r) FROM (SELECT rank() OVER (ORDER BY id) AS r FROM shelf) s), 0);
--> 6
(SELECT id FROM box ORDER BY id DESC) LIMIT 1;
--> 6
SELECT (SELECT s.id + 1) FROM (SELECT id FROM box EXCEPT SELECT id FROM shelf) s ORDER BY 1;
--> 6
--> 7
SELECT count(*) FILTER (WHERE (id, 20) IN (SELECT id, size FROM shelf)) FROM box;
--> 1
SELECT 1 AS level, count(*) + 1 FROM box GROUP BY ROLLUP (level);
--> 1 | 4
--> NULL | 4
SELECT (SELECT s.id) FROM shelf s GROUP BY id HAVING FALSE;
SELECT count(*) FROM shelf s JOIN box b ON b.shelf IN (
  SELECT v.n FROM (VALUES ((SELECT count(*) FROM box x JOIN nothing y ON TRUE)), (s.id)) v (n) JOIN box z ON TRUE);
--> 2

-- A CTE within an aggregate counts for the level of that aggregate.
SELECT (SELECT sum((WITH c AS (SELECT o.n) SELECT n FROM c))) FROM (VALUES (1), (2)) o (n);
--! NOT_SUPPORTED through a CTE
SELECT (SELECT sum((WITH c AS (SELECT o.n + i.k AS n) SELECT n FROM c)) FROM (VALUES (5), (6)) i (k))
FROM (VALUES (1), (2)) o (n);
--> 13
--> 15
WITH c AS (SELECT 10 AS k) SELECT (SELECT sum(o.n + (SELECT k FROM c))) FROM (VALUES (1), (2)) o (n);
--> 23
SELECT (SELECT max(s.size)) FROM shelf s GROUP BY id HAVING FALSE;
SELECT n FROM shelf s, LATERAL (WITH top AS (SELECT (SELECT max(b.id)) AS n FROM box b) SELECT n FROM top) t;
--> 6
--> 6

-- The kind of an error does not depend on the words in a name.
SELECT "compatible types" FROM (SELECT 1 AS "compatible types", 2 AS y) z GROUP BY y;
--! INVALID_STATEMENT is not being grouped
SELECT "a' not found" FROM (SELECT 1 AS a) z;
--! UNKNOWN_COLUMN there is no column a' not found
WITH x AS (SELECT * FROM "y z"), "y z" AS (SELECT 1) SELECT * FROM x;
--! UNKNOWN_TABLE only under WITH RECURSIVE
SELECT "string_agg"(word, ',') FROM (VALUES ('a')) v (word);
--> a

-- These aggregate the enclosing query, which a hoisted CTE cannot do.
SELECT (WITH w AS (SELECT max((SELECT t.a)) AS m) SELECT m FROM w) FROM (VALUES (1), (2)) t (a);
--! NOT_SUPPORTED an aggregate of only outer columns in a CTE
SELECT (WITH w AS (SELECT max(t.a) AS m) SELECT m FROM w) FROM (VALUES (1), (2)) t (a);
--! NOT_SUPPORTED an aggregate of only outer columns in a CTE
SELECT (WITH w AS (SELECT max(t.a + b) AS m FROM (VALUES (5)) u (b)) SELECT m FROM w) FROM (VALUES (1)) t (a);
--> 6
