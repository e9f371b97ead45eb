CREATE SCHEMA net;
CREATE SCHEMA IF NOT EXISTS net;
CREATE TABLE net.link (a INTEGER, b INTEGER);
INSERT INTO net.link VALUES (1, 2), (2, 3), (2, 3), (7, 8);
SELECT * FROM link;
--! UNKNOWN_TABLE in the schema net
CREATE TABLE web.link (a INTEGER);
--! UNKNOWN_TABLE no schema web
CREATE TABLE brave.link (a INTEGER);
--! INVALID_STATEMENT only the predicates of programs

CREATE VIEW link (src) AS SELECT * FROM net.link;
CREATE RECURSIVE VIEW reach (src, dst) AS
  SELECT * FROM link UNION SELECT r.src, l.b FROM reach r JOIN link l ON r.dst = l.src;
SELECT count(*) FROM link;
--> 4
SELECT dst FROM reach WHERE src = 1;
--> 2
--> 3

-- The constant reaches the recursion, which would not end for any other start.
CREATE VIEW climb AS
  WITH RECURSIVE c(start, n) AS (
    SELECT src, 0 FROM link UNION SELECT start, n + 1 FROM c WHERE start > 1 OR n < 2)
  SELECT n, start FROM c ORDER BY n;
SELECT max(n) FROM climb WHERE start = 1;
--> 2

-- A constant does not pass a LIMIT, and the CTEs of a view are its own.
CREATE VIEW top AS WITH c AS (SELECT * FROM reach) SELECT src FROM c ORDER BY dst DESC LIMIT 1;
WITH c AS (SELECT 5 AS src) SELECT * FROM top WHERE src = 1 UNION ALL TABLE top UNION ALL TABLE c;
--> 7
--> 5

CREATE PROGRAM ends AS $$ last(Node) :- reach(dst: Node), not link(Node,_). $$;
CREATE VIEW net.summary AS SELECT count(*) AS ends FROM "last";
UPDATE net.link SET a = 3 WHERE a = 7;
TABLE net.summary;
--> 1
INSERT INTO link VALUES (1, 1);
--! INVALID_STATEMENT it is a view
DROP TABLE link;
--! INVALID_STATEMENT use DROP VIEW
DROP VIEW reach;
--! HAS_DEPENDENTS view top, program ends, view net.summary
DROP SCHEMA net;
--! HAS_DEPENDENTS link, summary

CREATE OR REPLACE VIEW link AS SELECT 1 AS src;
--! HAS_DEPENDENTS would no longer work
CREATE OR REPLACE VIEW link AS SELECT * FROM reach;
--! INVALID_RECURSION reading reach would make the new definition depend on itself
CREATE OR REPLACE VIEW link AS SELECT * FROM link;
--! INVALID_RECURSION reading link would make
CREATE OR REPLACE VIEW link (src, b) AS SELECT b, a FROM net.link;
SELECT * FROM "last";
--> 1
CREATE VIEW IF NOT EXISTS link AS SELECT 1;
CREATE VIEW odd AS SELECT CAST(? AS INTEGER);
--! INVALID_ARGUMENT parameters

DROP PROGRAM ends CASCADE;
DROP VIEW reach, top;
DROP SCHEMA net CASCADE;
TABLE climb;
--! UNKNOWN_TABLE the database is empty
DROP SCHEMA public;
--! INVALID_STATEMENT built in
