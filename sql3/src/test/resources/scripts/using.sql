CREATE TABLE p (a TEXT, k INTEGER);
CREATE TABLE q (k INTEGER, b TEXT);
CREATE TABLE r (k BIGINT, c TEXT);
INSERT INTO p VALUES ('a1', 1), ('a2', 2);
INSERT INTO q VALUES (2, 'b2'), (3, 'b3');
INSERT INTO r VALUES (3, 'c3'), (1, 'c1'), (4, 'c4');

-- A common column comes first, once, and has the value of whichever side has one.
SELECT * FROM p FULL JOIN q USING (k) FULL JOIN r USING (k) ORDER BY k;
--> 1 | a1 | NULL | c1
--> 2 | a2 | b2 | NULL
--> 3 | NULL | b3 | c3
--> 4 | NULL | NULL | c4
SELECT k, p.k, q.* FROM p NATURAL RIGHT JOIN q;
--> 2 | 2 | 2 | b2
--> 3 | NULL | 3 | b3
SELECT count(*) FROM p NATURAL JOIN (SELECT b FROM q) x;
--> 4

-- Every clause knows it, and so do subqueries.
SELECT k + 1, count(*) FROM p FULL JOIN q USING (k) WHERE k > 1 GROUP BY k HAVING k < 9 ORDER BY -k;
--> 4 | 1
--> 3 | 1
SELECT c FROM p FULL JOIN q USING (k) JOIN (SELECT k AS n, c FROM r) x ON n = k;
--> c1
--> c3
SELECT (SELECT k * 10), m FROM p FULL JOIN q USING (k), LATERAL (WITH t AS (SELECT -k AS m) SELECT m FROM t) x WHERE a IS NULL;
--> 30 | -3
SELECT (SELECT max(k) FROM r), sum(k) OVER () FROM p JOIN q USING (k);
--> 4 | 2
SELECT DISTINCT ON (k % 2) k FROM p FULL JOIN q USING (k) ORDER BY k % 2, k DESC;
--> 2
--> 3
SELECT -k AS k FROM p LEFT JOIN q USING (k) ORDER BY k;
--> -2
--> -1
SELECT x.k FROM (SELECT * FROM p FULL JOIN q USING (k)) x WHERE b = 'b3';
--> 3

SELECT k FROM p JOIN q USING (k), r;
--! INVALID_STATEMENT ambiguous
SELECT * FROM p JOIN q USING (a);
--! UNKNOWN_COLUMN no column a on the right
SELECT * FROM p CROSS JOIN q JOIN r USING (k);
--! INVALID_STATEMENT ambiguous on the left
