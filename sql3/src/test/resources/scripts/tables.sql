CREATE TABLE part (id INTEGER PRIMARY KEY, code VARCHAR(3) UNIQUE, weight DECIMAL(4, 1) NOT NULL);
INSERT INTO part VALUES (1, 'a', 1.25), ('2', NULL, 1 + 1), (3, DEFAULT, (SELECT count(*) FROM part));
INSERT INTO part (weight, id) SELECT weight * 2, id + 10 FROM part WHERE id = 1;
SELECT * FROM part ORDER BY id;
--> 1 | a | 1.3
--> 2 | NULL | 2
--> 3 | NULL | 0
--> 11 | NULL | 2.6

-- A statement that fails leaves nothing behind, not even its keys.
INSERT INTO part VALUES (4, 'b', 1), (1, 'c', 1);
--! UNIQUE_VIOLATION PRIMARY KEY (id) would hold (1) twice
INSERT INTO part VALUES (4, 'b', 1), (5, 'b', 1);
--! UNIQUE_VIOLATION UNIQUE (code) would hold (b) twice
INSERT INTO part VALUES (4, 'b', 1), (NULL, 'c', 1);
--! NOT_NULL_VIOLATION column id
INSERT INTO part (id) VALUES (4);
--! NOT_NULL_VIOLATION column weight
INSERT INTO part VALUES (4, 'long', 1);
--! TEXT_TOO_LONG 'long'
INSERT INTO part VALUES (4, 'b', current_date);
--! TYPE_MISMATCH the column weight
INSERT INTO part (id, weight) VALUES (4);
--! SYNTAX 1 values for 2 columns
INSERT INTO part VALUES (4, 'b', 1);
SELECT count(*) FROM part;
--> 5

CREATE TABLE part (x INTEGER);
--! DUPLICATE_NAME already a table
CREATE TABLE IF NOT EXISTS part (x INTEGER);
CREATE TABLE t (x INTEGER CHECK (x > 0));
--! NOT_SUPPORTED CHECK
CREATE TABLE t (x INTEGER REFERENCES part);
--! NOT_SUPPORTED REFERENCES
CREATE TABLE t (x JSONB);
--! NOT_SUPPORTED the type JSONB
ALTER TABLE part ADD x INTEGER;
--! NOT_SUPPORTED ALTER
CREATE TABLE "Mixed" ("Case" INTEGER);
SELECT * FROM Mixed;
--! UNKNOWN_TABLE write "Mixed"
DROP TABLE "Mixed", missing;
--! UNKNOWN_TABLE missing
SELECT count("Case") FROM "Mixed";
--> 0
DROP TABLE IF EXISTS "Mixed", missing;
SELECT * FROM "Mixed";
--! UNKNOWN_TABLE Mixed
