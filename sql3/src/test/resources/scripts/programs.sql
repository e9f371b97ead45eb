CREATE TABLE uses (whole TEXT, piece TEXT);
INSERT INTO uses VALUES ('bike', 'wheel'), ('bike', 'wheel'), ('wheel', 'spoke');
CREATE PROGRAM parts AS $$
  #columns within(whole, piece).
  within(W,P) :- uses(W,P).
  within(W,P) :- within(W,M), uses(M,P).
$$;
CREATE PROGRAM sizes AS $$ size(Whole,N) :- uses(Whole,_), N = #count{P : within(Whole,P)}. $$;

SELECT piece FROM within WHERE whole = 'bike';
--> wheel
--> spoke
INSERT INTO uses VALUES ('spoke', 'nipple');
SELECT whole, n FROM size ORDER BY n DESC;
--> bike | 3
--> wheel | 2
--> spoke | 1

INSERT INTO within VALUES ('a', 'b');
--! INVALID_STATEMENT the program parts derives it
DROP TABLE uses;
--! HAS_DEPENDENTS program parts, program sizes
DROP PROGRAM parts;
--! HAS_DEPENDENTS sizes
CREATE PROGRAM parts AS $$ p(1). $$;
--! DUPLICATE_NAME CREATE OR REPLACE
CREATE PROGRAM other AS $$ uses(a,b). $$;
--! DUPLICATE_NAME uses is already a table
CREATE PROGRAM other AS $$
  lone(X) :- not uses(X,bike).
$$;
--! UNSAFE_RULE programs.sql:30:

-- A replacement must still serve the programs that read it.
CREATE OR REPLACE PROGRAM parts AS $$ direct(W,P) :- uses(W,P). $$;
--! HAS_DEPENDENTS sizes would no longer work
CREATE OR REPLACE PROGRAM parts AS $$ within(W,N) :- size(W,N). $$;
--! INVALID_RECURSION reading size would make the new definition depend on itself
CREATE OR REPLACE PROGRAM parts AS $$ within(W,P) :- uses(W,P). $$;
SELECT max(n) FROM size;
--> 1

DROP PROGRAM sizes;
DROP PROGRAM IF EXISTS sizes;
DROP PROGRAM parts;
DROP TABLE uses;
SELECT * FROM within;
--! UNKNOWN_TABLE within
