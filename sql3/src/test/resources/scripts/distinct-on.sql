CREATE TABLE bid (lot INTEGER, bidder TEXT, price INTEGER);
INSERT INTO bid VALUES (1, 'ann', 5), (1, 'bob', 8), (2, 'ann', 3), (2, 'cy', NULL), (NULL, 'bob', 1), (NULL, 'cy', 2);

SELECT DISTINCT ON (lot) * FROM bid ORDER BY lot, price DESC NULLS LAST;
--> 1 | bob | 8
--> 2 | ann | 3
--> NULL | cy | 2
SELECT DISTINCT ON (1) lot % 2 AS odd, bidder AS who FROM bid ORDER BY odd, who DESC LIMIT 2;
--> 0 | cy
--> 1 | bob
SELECT DISTINCT ON (count(*)) bidder, sum(price) FROM bid GROUP BY bidder ORDER BY count(*), 2 DESC;
--> bob | 9
SELECT count(*) FROM (SELECT DISTINCT ON (lot, price > 4) bidder FROM bid) x;
--> 4
WITH high AS (SELECT * FROM bid WHERE price > 2) SELECT DISTINCT ON (bidder) price FROM high ORDER BY bidder, price;
--> 3
--> 8
SELECT n, (SELECT DISTINCT ON (lot) bidder FROM bid WHERE lot = n ORDER BY lot, price) FROM generate_series(1, 3) n;
--> 1 | ann
--> 2 | ann
--> 3 | NULL
SELECT DISTINCT ON (3) lot FROM bid;
--! INVALID_STATEMENT no position 3
SELECT ALL ON (lot) lot FROM bid;
--! SYNTAX only SELECT DISTINCT
