-- A sum of doubles that no double holds is an error. One with NaN or an infinity is not.
CREATE TABLE m(n INT, x DOUBLE PRECISION);
INSERT INTO m VALUES (1, 1.5e308), (2, 1.5e308), (3, 'Infinity'), (4, 0.1), (5, 0.4), (6, 'NaN');
SELECT sum(x) FROM m WHERE n < 3;
--! OUT_OF_RANGE DOUBLE out of range
SELECT avg(-x) FROM m WHERE n < 3 GROUP BY n / 3;
--! OUT_OF_RANGE DOUBLE out of range
SELECT sum(x) OVER (ORDER BY n) FROM m WHERE n < 3;
--! OUT_OF_RANGE DOUBLE out of range
SELECT sum(x) OVER (ORDER BY n ROWS CURRENT ROW) FROM m WHERE n < 4;
--> 1.5e+308
--> 1.5e+308
--> Infinity
SELECT sum(x), avg(x), var_pop(x), stddev(x) FROM m WHERE n IN (3, 4);
--> Infinity | Infinity | NaN | NaN
SELECT n, round(var_pop(x) OVER (ORDER BY n ROWS 1 PRECEDING) * 10000) FROM m WHERE n > 2;
--> 3 | NaN
--> 4 | NaN
--> 5 | 225
--> 6 | NaN
SELECT var_pop(x) FROM m WHERE n IN (1, 4);
--! OUT_OF_RANGE out of range for DOUBLE
SELECT var_pop(x) > 0 FROM (VALUES (1::float8), (1.0000000000000002::float8)) v(x);
--> true
SELECT 1e-200::float8 * 1e-200::float8;
--! OUT_OF_RANGE DOUBLE out of range
SELECT exp(-800::float8);
--! OUT_OF_RANGE exp has no finite result

-- Functions of NaN and the infinities
SELECT power(1::float8, '-Infinity'::float8), power(-1::float8, 'Infinity'::float8),
  power(1::float8, 'NaN'::float8), power('NaN'::float8, 0::float8), sign('NaN'::float8),
  'NaN'::float8 / 0::float8, width_bucket('Infinity'::float8, 0::float8, 1::float8, 4);
--> 1 | 1 | 1 | 1 | 0 | NaN | 5
SELECT sqrt('-Infinity'::float8);
--! OUT_OF_RANGE sqrt has no finite result

-- A double is written with the fewest digits, and becomes a DECIMAL by its first fifteen.
SELECT '5e-324'::float8, '2e-323'::float8, 2.82879384806159e17::float8, 0.1::float8 + 0.2;
--> 5e-324 | 2e-323 | 2.82879384806159e+17 | 0.30000000000000004
SELECT (0.1::float8 + 0.2)::numeric, ceil((1.1::float8 * 100)::numeric),
  (1.005::float8 * 1000)::numeric(10,0), 1234567890123456789::float8::numeric;
--> 0.3 | 110 | 1005 | 1234567890123460000

-- Roots, powers and logarithms of exact numbers are right to their last digit.
SELECT 1.000000000321 ^ -2147483648, 0.9999999 ^ 123456789.5, 2.5 ^ 60, (-1.5) ^ 3;
--> 0.5019060887985825 | 0.000004348500141902875 | 752316384526264005099991.3838222372338039 | -3.375
SELECT exp(1.5), exp(50.5), ln(1.00000000000000000002), log(2.0, 1024.0), log(0.002),
  sqrt(0.3), sqrt(12345678901234567890123456789012345678901.5);
--> 4.4816890703380648 | 8548134287298057692257.9 | 0.00000000000000000002 | 10 | -2.6989700043360188 | 0.54772255750516611 | 111111110611111109936.1
SELECT (-8.0) ^ 0.5;
--! OUT_OF_RANGE power has no finite result
SELECT 123456789012345678901234567890123456789012.5 / 5, length(factorial(3000)::text);
--> 24691357802469135780246913578024691357802.5 | 9131

-- A DECIMAL has at most 131072 digits before its point.
SELECT length((10.0 ^ 131071 - 1 + 1)::text) > 131071, (10.0 ^ 131071) % 7;
--> true | 3
SELECT 10.0 ^ 131071 * 10;
--! OUT_OF_RANGE over 131072 digits

-- A MIN or MAX that moves into a recursion loses no NaN and no infinity.
CREATE TABLE leg(here INT, there INT, cost DOUBLE PRECISION);
INSERT INTO leg VALUES (1, 2, 4), (1, 2, 'NaN'), (1, 3, '-Infinity'), (1, 3, 2), (3, 4, 'Infinity'),
  (1, 2, 6), (2, 5, 1);
CREATE VIEW trip(stop, total) AS WITH RECURSIVE t(stop, total) AS (
  SELECT 1, 1::float8 UNION SELECT there, total + cost FROM t JOIN leg ON here = stop)
SELECT * FROM t;
SELECT stop, min(total) FROM trip GROUP BY stop;
--> 3 | -Infinity
--> 5 | 6
--> 4 | Infinity
--> 2 | 5
--> 1 | 1
SELECT stop, max(total) FROM trip GROUP BY stop;
--> 3 | 3
--> 5 | NaN
--> 4 | NaN
--> 2 | NaN
--> 1 | 1
SELECT stop, min(10 - total) FROM trip GROUP BY stop;
--> 3 | 7
--> 5 | 2
--> 4 | -Infinity
--> 2 | 3
--> 1 | 9
SELECT stop, max(10 - total) FROM trip GROUP BY stop;
--> 3 | Infinity
--> 5 | NaN
--> 4 | NaN
--> 2 | NaN
--> 1 | 9

-- Patterns
SELECT to_char(12, 'S$999') || '|', to_char(0.1::float8 + 0.2, '0.99999999999999999'),
  to_char(2.675::float8, '9.99'), to_number('$1,234.5', '$9,999.9');
--> $ +12| |  0.30000000000000 |  2.67 | 1234.5
SELECT to_number('12-', '99');
--! INVALID_VALUE does not fit the pattern
SELECT 1_000;
--! SYNTAX a name follows a number
