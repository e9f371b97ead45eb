CREATE TABLE account (name VARCHAR PRIMARY KEY, cents INT);
INSERT INTO account VALUES ('ann', 10), ('bob', 20);
CREATE VIEW total AS SELECT sum(cents) AS cents FROM account;

-- A rollback undoes rows and definitions alike.
BEGIN;
DELETE FROM account WHERE name = 'ann';
SELECT * FROM total;
--> 20
CREATE PROGRAM p AS $$ rich(N) :- account(N, C), C > 15. $$;
SELECT * FROM rich;
--> bob
DROP TABLE account CASCADE;
ROLLBACK;
SELECT * FROM total;
--> 30
SELECT * FROM rich;
--! UNKNOWN_TABLE rich

-- A statement that fails is undone alone, and its keys are free again.
START TRANSACTION ISOLATION LEVEL READ COMMITTED, READ WRITE;
INSERT INTO account VALUES ('cy', 1);
INSERT INTO account VALUES ('di', 2), ('ann', 3);
--! UNIQUE_VIOLATION (ann)
INSERT INTO account VALUES ('di', 4);
BEGIN;
--! IN_TRANSACTION already open
CHECKPOINT;
--! IN_TRANSACTION cannot follow a write
END;
SELECT * FROM total;
--> 35

-- Savepoints nest, and a name means the newest.
BEGIN WORK;
SAVEPOINT untouched;
UPDATE account SET cents = 0;
SAVEPOINT s;
INSERT INTO account VALUES ('ed', 5);
SAVEPOINT s;
INSERT INTO account VALUES ('flo', 6);
ROLLBACK TO SAVEPOINT s;
SELECT * FROM total;
--> 5
RELEASE s;
ROLLBACK TO s;
SELECT * FROM total;
--> 0
ROLLBACK WORK TO untouched;
ROLLBACK TO s;
--! UNKNOWN_SAVEPOINT no savepoint s
INSERT INTO account VALUES ('flo', 100);
COMMIT TRANSACTION AND NO CHAIN;
SELECT * FROM total;
--> 135

BEGIN READ ONLY;
TRUNCATE account;
--! READ_ONLY read-only
COMMIT AND CHAIN;
--! NOT_SUPPORTED AND CHAIN
COMMIT;

-- Outside a transaction there is nothing left to commit, and nothing can be undone.
COMMIT;
ROLLBACK;
--! NO_TRANSACTION needs a transaction
SAVEPOINT s;
--! NO_TRANSACTION needs a transaction
CHECKPOINT;
BACKUP TO '';
--! INVALID_ARGUMENT no directory

-- The clock stands still from BEGIN on.
BEGIN;
CREATE TABLE stamp AS SELECT now() AS began;
SELECT began = transaction_timestamp(), began < statement_timestamp() FROM stamp;
--> true | true
COMMIT;
SELECT began < now() FROM stamp;
--> true

-- None of the words is reserved.
CREATE TABLE backup (checkpoint INT, savepoint INT, begin INT, commit INT, release INT, work INT);
INSERT INTO backup VALUES (1, 2, 3, 4, 5, 6);
SELECT checkpoint + savepoint + begin + commit + release + work AS transaction FROM backup;
--> 21
BEGIN;
SAVEPOINT savepoint;
RELEASE savepoint;
COMMIT;
