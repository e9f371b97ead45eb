-- These statements made the database beside this file. Its process was then killed, so all that
-- follows CHECKPOINT is only in the log. Every release must open it: never make it again.
CREATE SCHEMA "Odd ""schema""";
CREATE TABLE "Odd ""schema""".sample (
  id INTEGER PRIMARY KEY, flag BOOLEAN, small SMALLINT, big BIGINT, price DECIMAL(10,2), exact DECIMAL,
  approximate DOUBLE PRECISION, label VARCHAR(40), day DATE, clock TIME, stamp TIMESTAMP,
  instant TIMESTAMPTZ, span INTERVAL, code UUID, bytes BYTEA, list VARCHAR[][],
  pair ROW(n INTEGER, t VARCHAR));
CREATE VIEW sample AS TABLE "Odd ""schema""".sample;
INSERT INTO "Odd ""schema""".sample VALUES
  (1, TRUE, -32768, 9223372036854775807, 19.90, 123456789012345678901234567890.5, 0.1, 'größe 😀',
   '2024-02-29', '23:59:59.999999', '2024-02-29 12:00:00.5', '2024-02-29 12:00+01', '1 year 2 days 03:04:05',
   'a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11', '\x00ff', '{{a,NULL},{"",b}}', '(1,one)'),
  (2, FALSE, 7, -5, -0.01, 3, 1e300, '', '0001-01-01', '00:00', '0001-01-01 00:00',
   '0001-01-01 00:00Z', '-1 day', '00000000-0000-0000-0000-000000000000', '\x', '{}', '(,)');
INSERT INTO "Odd ""schema""".sample (id) VALUES (3);

CREATE TABLE edge (
  a INTEGER NOT NULL, b INTEGER NOT NULL, name VARCHAR UNIQUE, weight INTEGER DEFAULT 6 * 7,
  note VARCHAR DEFAULT 'tab	and \', PRIMARY KEY (a, b));
CREATE INDEX edge_by_b ON edge (b);
INSERT INTO edge (a, b, name) SELECT i, i + 1, 'edge ' || i FROM generate_series(1, 100) AS g(i);
DELETE FROM edge WHERE a IN (10, 70);
CREATE VIEW link AS SELECT a, b FROM edge WHERE weight > 0;
CREATE PROGRAM paths AS $$
  #columns reach(source, target).
  reach(X,Y) :- link(X,Y).
  reach(X,Y) :- reach(X,Z), link(Z,Y).
$$;
CREATE TABLE dropped AS SELECT 'gone' AS word;

CHECKPOINT;

INSERT INTO "Odd ""schema""".sample VALUES
  (4, TRUE, 1, -9223372036854775808, 5, -0.000000000000000000000000001, 'NaN', 'in the log',
   '9999-12-31', '12:00', '9999-12-31 23:59:59', '9999-12-31 23:59Z', '3 months',
   'ffffffff-ffff-ffff-ffff-ffffffffffff', '\xcafe', '{{log}}', '(4,four)');
BEGIN;
UPDATE edge SET weight = 0 WHERE a = 5;
DELETE FROM edge WHERE a = 100;
INSERT INTO edge (a, b, name) VALUES (10, 11, 'mended');
DROP TABLE dropped;
CREATE TABLE colour (name VARCHAR);
INSERT INTO colour VALUES ('red'), ('green');
CREATE UNIQUE INDEX one_of_each ON colour (name);
CREATE PROGRAM choice AS $$ chosen(C) v spare(C) :- colour(C). $$;
COMMIT;
BEGIN;
INSERT INTO colour VALUES ('never committed');
ROLLBACK;
