CREATE TABLE stock (
  id INTEGER PRIMARY KEY,
  item VARCHAR(8) DEFAULT 'it''s' NOT NULL,
  amount DECIMAL(5, 1) DEFAULT -1 +
    3,
  since DATE DEFAULT current_date,
  tag DOUBLE PRECISION DEFAULT random() UNIQUE);
INSERT INTO stock (id) SELECT * FROM (VALUES (1), (2)) AS t;
INSERT INTO stock VALUES (3, 'nut', DEFAULT), (4, DEFAULT, NULL);
SELECT id, item, amount, since IS NULL FROM stock ORDER BY id;
--> 1 | it's | 2 | false
--> 2 | it's | 2 | false
--> 3 | nut | 2 | false
--> 4 | it's | NULL | false
INSERT INTO stock DEFAULT VALUES;
--! NOT_NULL_VIOLATION column id
CREATE TABLE bad (x INTEGER DEFAULT 'many');
--! INVALID_VALUE many
CREATE TABLE bad (x INTEGER, y INTEGER DEFAULT x);
--! UNKNOWN_COLUMN x

-- Values come from the row as it was, and keys are checked on the outcome.
UPDATE stock SET id = id + 1, amount = id * 1.26;
UPDATE stock AS s SET (item, amount) = ('bolt', DEFAULT) WHERE s.id = (SELECT max(id) FROM stock);
UPDATE stock SET amount = (SELECT count(*) FROM stock o WHERE o.id < stock.id) WHERE item = 'nut';
SELECT id, item, amount FROM stock ORDER BY id;
--> 2 | it's | 1.3
--> 3 | it's | 2.5
--> 4 | nut | 2
--> 5 | bolt | 2
UPDATE stock SET id = 5 WHERE id = 2;
--! UNIQUE_VIOLATION (5) twice
UPDATE stock SET item = NULL WHERE id = 5;
--! NOT_NULL_VIOLATION item
UPDATE stock SET amount = 1 / (id - 4);
--! DIVISION_BY_ZERO zero
UPDATE stock SET amount = 1, amount = 2;
--! DUPLICATE_NAME named twice
UPDATE stock SET amount = max(amount);
--! INVALID_STATEMENT SET cannot hold an aggregate
UPDATE stock SET amount = since;
--! TYPE_MISMATCH the column amount
SELECT sum(id), sum(amount) FROM stock;
--> 14 | 7.8

-- A row that joins twice is changed once.
CREATE TABLE delivery (id, amount) AS VALUES (4, 10), (4, 10), (9, 1);
UPDATE stock SET amount = stock.amount + d.amount FROM delivery d WHERE d.id = stock.id;
SELECT amount FROM stock WHERE id = 4;
--> 12
DELETE FROM stock USING delivery WHERE delivery.id = stock.id;
WITH RECURSIVE low(n) AS (SELECT 1 UNION SELECT n + 1 FROM low WHERE n < 2)
DELETE FROM stock WHERE id IN (SELECT n FROM low);
WITH gone AS (SELECT 4 AS id) INSERT INTO stock VALUES ((SELECT id FROM gone), DEFAULT);
SELECT id FROM stock ORDER BY id;
--> 3
--> 4
--> 5
INSERT INTO stock (id) VALUES (5);
--! UNIQUE_VIOLATION (5) twice
TRUNCATE stock, missing;
--! UNKNOWN_TABLE missing
DELETE FROM stock WHERE amount > NULL;
SELECT count(*) FROM stock;
--> 3
TRUNCATE TABLE stock;
INSERT INTO stock (id) VALUES (5);

CREATE UNIQUE INDEX once ON delivery (id);
--! UNIQUE_VIOLATION (4) twice
DELETE FROM delivery WHERE id = 4;
CREATE UNIQUE INDEX once ON delivery (id DESC);
CREATE INDEX once ON stock (item);
--! DUPLICATE_NAME already an index
CREATE INDEX IF NOT EXISTS once ON stock (item);
CREATE INDEX ON stock (item);
INSERT INTO delivery VALUES (9, 2);
--! UNIQUE_VIOLATION (9) twice
DROP INDEX once, stock_item_idx;
INSERT INTO delivery VALUES (9, 2);
DROP INDEX once;
--! UNKNOWN_TABLE no index once

CREATE TABLE blank AS SELECT * FROM delivery WITH NO DATA;
CREATE OR REPLACE TABLE delivery AS SELECT sum(amount) AS total FROM delivery;
SELECT total, (SELECT count(id) FROM blank) FROM delivery;
--> 3 | 0
CREATE TABLE bad AS SELECT 1 AS x, 2 AS x;
--! DUPLICATE_NAME two columns are called x
