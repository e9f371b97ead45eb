-- Intervals and arithmetic.
SELECT DATE '2024-01-31' + INTERVAL '1 month', DATE '2024-01-31' + 1, 1 + DATE '2024-01-31';
--> 2024-02-29 00:00:00 | 2024-02-01 | 2024-02-01
SELECT DATE '2024-03-01' - DATE '2024-02-01', DATE '2024-03-01' - '2024-02-01';
--> 29 | 29
SELECT DATE '2024-01-01' + TIME '10:00', TIMESTAMP '2024-01-01' + '1 day';
--> 2024-01-01 10:00:00 | 2024-01-02 00:00:00
SELECT TIMESTAMP '2024-03-01 10:00' - TIMESTAMP '2024-01-01 12:30';
--> 59 days 21:30:00
SELECT TIME '23:00' + INTERVAL '2 hours', TIME '10:00' - TIME '11:30', INTERVAL '1 day' * 2.5;
--> 01:00:00 | -01:30:00 | 2 days 12:00:00
SELECT 3 * INTERVAL '1 month', INTERVAL '1 month' / 3, INTERVAL '1 year 1 day' / 7;
--> 3 mons | 10 days | 1 mon 21 days 13:42:51.391543
SELECT -INTERVAL '1 day -2 hours', INTERVAL '1 day' + INTERVAL '1' hour, INTERVAL '1.5 years';
--> -1 days +02:00:00 | 1 day 01:00:00 | 1 year 6 mons
SELECT INTERVAL '1.5 months', INTERVAL '1-2' year TO month, INTERVAL '1 02:03:04.5' day TO second;
--> 1 mon 15 days | 1 year 2 mons | 1 day 02:03:04.5
SELECT INTERVAL '-3' day, INTERVAL '2:03' hour TO minute, INTERVAL '2:03' minute TO second;
--> -3 days | 02:03:00 | 00:02:03
SELECT INTERVAL '90', INTERVAL '01:30:00', 'P1Y2M3DT4H5M6S'::INTERVAL, '2 weeks ago'::INTERVAL;
--> 00:01:30 | 01:30:00 | 1 year 2 mons 3 days 04:05:06 | -14 days
SELECT CAST('1 hr 30 min' AS INTERVAL), INTERVAL '0 days', INTERVAL '-1 mon 1 day';
--> 01:30:00 | 00:00:00 | -1 mons +1 day
SELECT (5 || ' days')::INTERVAL, INTERVAL '1 day' = INTERVAL '24 hours';
--> 5 days | true
SELECT INTERVAL '1 mon' < INTERVAL '31 days';
--> true
SELECT age(TIMESTAMP '2024-03-01', TIMESTAMP '2023-01-31 10:00');
--> 1 year 1 mon 14:00:00
SELECT age(DATE '2001-04-10', DATE '2057-06-13'), age(current_date);
--> -56 years -2 mons -3 days | 00:00:00
SELECT justify_hours(INTERVAL '50 hours'), justify_days(INTERVAL '65 days');
--> 2 days 02:00:00 | 2 mons 5 days
SELECT justify_interval(INTERVAL '1 mon -1 hour'), make_interval(1, 2, 0, 3);
--> 29 days 23:00:00 | 1 year 2 mons 3 days
SELECT date_trunc('hour', INTERVAL '1 day 2:30');
--> 1 day 02:00:00
SELECT (DATE '2024-01-01', DATE '2024-02-01') OVERLAPS (DATE '2024-01-15', DATE '2024-03-01');
--> true
SELECT DATE '9999-12-31' + 1, DATE '2024-01-01' + 2000000000;
--> 10000-01-01 | 5477838-01-06
SELECT '1 fortnight'::INTERVAL;
--! INVALID_VALUE '1 fortnight' is not a valid INTERVAL

-- Fields, truncation and the clock.
SELECT extract(year FROM DATE '2024-05-06') / 10;
--> 202.4
SELECT extract(epoch FROM TIMESTAMP '2024-01-01 00:00:01.5');
--> 1704067201.5
SELECT extract(epoch FROM INTERVAL '1 year 1 mon 1 day 1 s'), extract(dow FROM DATE '2024-05-05');
--> 34236001 | 0
SELECT extract(isodow FROM DATE '2024-05-05'), extract(week FROM DATE '2021-01-01');
--> 7 | 53
SELECT extract(isoyear FROM DATE '2021-01-01'), extract(doy FROM DATE '2024-12-31');
--> 2020 | 366
SELECT extract(quarter FROM DATE '2024-05-05'), extract(millisecond FROM TIME '10:00:01.25');
--> 2 | 1250
SELECT extract(microseconds FROM TIME '10:00:01.25'), extract(century FROM DATE '2000-01-01');
--> 1250000 | 20
SELECT extract(day FROM INTERVAL '40 days'), extract(hour FROM TIMESTAMPTZ '2024-01-01 10:00+03');
--> 40 | 7
SELECT extract('year' FROM DATE '2024-01-01'), date_part('month', DATE '2024-05-05');
--> 2024 | 5
SELECT date_part('days', TIMESTAMP '2024-05-05' - TIMESTAMP '2024-05-01');
--> 4
SELECT date_trunc('week', TIMESTAMP '2024-05-05 10:00');
--> 2024-04-29 00:00:00
SELECT date_trunc('decade', TIMESTAMP '2024-05-05');
--> 2020-01-01 00:00:00
SELECT date_trunc('day', TIMESTAMPTZ '2024-05-05 01:00Z', 'America/New_York');
--> 2024-05-04 04:00:00+00
SELECT date_bin('15 minutes', TIMESTAMP '2024-01-01 10:17', TIMESTAMP '2000-01-01');
--> 2024-01-01 10:15:00
SELECT make_date(2024, 2, 29), make_time(1, 2, 3.5), make_timestamp(2024, 1, 2, 3, 4, 5);
--> 2024-02-29 | 01:02:03.5 | 2024-01-02 03:04:05
SELECT make_timestamptz(2024, 1, 2, 3, 4, 5, 'Asia/Tokyo'), to_timestamp(1700000000.5);
--> 2024-01-01 18:04:05+00 | 2023-11-14 22:13:20.5+00
SELECT DATE(TIMESTAMP '2024-01-01 10:00'), now() = current_timestamp, now()::DATE = current_date;
--> 2024-01-01 | true | true
SELECT localtimestamp = now(), now() - INTERVAL '1 day' < now(), current_timestamp(0) IS NULL;
--> true | true | false
SELECT extract(year FROM TIME '10:00');
--! INVALID_ARGUMENT the unit year does not apply to this value
SELECT make_date(2023, 2, 29);
--! OUT_OF_RANGE the result of make_date is out of range

-- Time zones.
SELECT TIMESTAMPTZ '2024-07-01 12:00 Europe/Paris';
--> 2024-07-01 10:00:00+00
SELECT TIMESTAMP WITH TIME ZONE '2024-07-01T12:00:00.123-03:30';
--> 2024-07-01 15:30:00.123+00
SELECT '2024-07-01 12:00+0530'::TIMESTAMPTZ, CAST('2024-07-01' AS TIMESTAMP WITH TIME ZONE);
--> 2024-07-01 06:30:00+00 | 2024-07-01 00:00:00+00
SELECT TIMESTAMPTZ '2024-07-01 12:00Z' AT TIME ZONE 'Asia/Kolkata';
--> 2024-07-01 17:30:00
SELECT TIMESTAMP '2024-11-03 01:30' AT TIME ZONE 'America/New_York';
--> 2024-11-03 06:30:00+00
SELECT TIMESTAMP '2024-03-10 02:30' AT TIME ZONE 'america/new_york';
--> 2024-03-10 07:30:00+00
SELECT TIMESTAMP '2024-01-01' AT TIME ZONE 'UTC' AT TIME ZONE 'Asia/Tokyo';
--> 2024-01-01 09:00:00
SELECT TIMESTAMP '2024-01-01' AT TIME ZONE '+02';
--> 2024-01-01 02:00:00+00
SELECT TIMESTAMP '2024-01-01' AT TIME ZONE INTERVAL '2 hours';
--> 2023-12-31 22:00:00+00
SELECT TIMESTAMP '2024-01-01' AT TIME ZONE 'EST', TIMESTAMP '2024-01-01' AT TIME ZONE 'CET';
--> 2024-01-01 05:00:00+00 | 2023-12-31 23:00:00+00
SELECT timezone('UTC', TIMESTAMPTZ '2024-01-01 00:00+01');
--> 2023-12-31 23:00:00
SELECT TIMESTAMPTZ '2024-01-01 00:00+01'::TIMESTAMP, TIMESTAMPTZ '2024-01-01 00:00+01'::TIME;
--> 2023-12-31 23:00:00 | 23:00:00
SELECT (TIMESTAMPTZ '2024-01-01 00:00+01' AT TIME ZONE 'UTC')::DATE;
--> 2023-12-31
SELECT TIMESTAMPTZ '2024-01-01 01:00+01' = TIMESTAMP '2024-01-01';
--> true

-- Patterns.
SELECT to_char(TIMESTAMP '2024-03-05 14:07:09.123456', 'YYYY-MM-DD HH24:MI:SS.MS US');
--> 2024-03-05 14:07:09.123 123456
SELECT to_char(DATE '2024-03-05', 'Day, DD Mon YY');
--> Tuesday  , 05 Mar 24
SELECT to_char(DATE '2024-03-05', 'FMDay, FMDDth FMMonth YYYY');
--> Tuesday, 5th March 2024
SELECT to_char(TIMESTAMP '2024-03-05 00:07', 'HH12:MI AM am Dy DY MONTH');
--> 12:07 AM am Tue TUE MARCH    
SELECT to_char(DATE '2024-03-05', '"Q"Q IW IYYY WW W DDD D ID J CC RM');
--> Q1 10 2024 10 1 065 3 2 2460375 21 III 
SELECT to_char(DATE '2024-03-05', 'YYYY"T"MM "YYYY"');
--> 2024T03 YYYY
SELECT to_char(TIMESTAMPTZ '2024-03-05 10:00Z', 'TZ OF TZH'), to_char(TIME '10:05', 'HH24:MI');
--> UTC +00 +00 | 10:05
SELECT to_char(INTERVAL '26 hours 3 min', 'HH24:MI'), to_char(DATE '2024-03-05', 'yyyy-mm-dd');
--> 26:03 | 2024-03-05
SELECT to_char(DATE '2024-03-05', 'YYYYMMDD');
--> 20240305
SELECT to_char(TIMESTAMP '2024-03-05 14:07', 'yyyy/mm/dd hh24:mi:ss');
--> 2024/03/05 14:07:00
SELECT to_char(DATE '2024-03-05', ''), to_date('05 Mar 2024', 'DD Mon YYYY');
--> NULL | 2024-03-05
SELECT to_date('20240305', 'YYYYMMDD'), to_date('3/5/24', 'MM/DD/YY');
--> 2024-03-05 | 2024-03-05
SELECT to_date('2024-03', 'YYYY-MM'), to_date('march 5, 2024', 'Month DD, YYYY');
--> 2024-03-01 | 2024-03-05
SELECT to_date('2024/03/05', 'YYYY-MM-DD'), to_date('2024-03-05 10:00', 'YYYY-MM-DD');
--> 2024-03-05 | 2024-03-05
SELECT to_timestamp('2024-03-05 02:07 PM', 'YYYY-MM-DD HH12:MI AM');
--> 2024-03-05 14:07:00+00
SELECT to_timestamp('2024-03-05 14:07:09.12', 'YYYY-MM-DD HH24:MI:SS.MS');
--> 2024-03-05 14:07:09.12+00
SELECT to_timestamp('2024-03-05T14:07:09', 'YYYY-MM-DD"T"HH24:MI:SS');
--> 2024-03-05 14:07:09+00
SELECT to_timestamp('2024-03-05 14 +02', 'YYYY-MM-DD HH24 TZH'), to_date('2024-065', 'YYYY-DDD');
--> 2024-03-05 12:00:00+00 | 2024-03-05
SELECT to_date('2024-10', 'IYYY-IW');
--> 2024-03-04
SELECT to_date('2024-02-30', 'YYYY-MM-DD');
--! INVALID_VALUE '2024-02-30' does not fit the pattern 'YYYY-MM-DD'
SELECT to_date('x', 'YYYY');
--! INVALID_VALUE 'x' does not fit the pattern 'YYYY'

-- Where PostgreSQL differs, or has no such syntax.
SELECT {fn timestampadd(SQL_TSI_DAY, 1, {ts '2024-01-01 00:00:00'})},
  {fn timestampdiff(SQL_TSI_MONTH, {d '2024-01-01'}, {d '2024-03-01'})},
  {fn dayname({d '2024-01-02'})};
--> 2024-01-02 00:00:00 | 2 | Tuesday
SELECT date_trunc('month', DATE '2024-05-05'), month(DATE '2024-05-05'), INTERVAL (1 + 1) DAY;
--> 2024-05-01 00:00:00 | 5 | 2 days
SELECT '2024-01-01T10:00:00Z'::TIMESTAMP;
--! INVALID_VALUE '2024-01-01T10:00:00Z' is not a valid TIMESTAMP
SELECT DATE '0001-01-01' - 1;
--! OUT_OF_RANGE a date before the year 1 is out of range

-- A precision rounds the seconds.
SELECT '2024-12-31 23:59:59.5'::TIMESTAMP(0), '1999-01-01 00:00:00.5'::TIMESTAMP(0),
  '10:00:00.125'::TIME(2), '23:59:59.4'::TIME(0),
  '2024-01-01 01:00:00.26+01'::TIMESTAMP(1) WITH TIME ZONE;
--> 2025-01-01 00:00:00 | 1999-01-01 00:00:00 | 10:00:00.13 | 23:59:59 | 2024-01-01 00:00:00.3+00
SELECT current_timestamp(0) = date_trunc('second', current_timestamp(0));
--> true
CREATE TABLE stamps(coarse TIMESTAMP(1), fine TIMESTAMP(6));
INSERT INTO stamps VALUES ('2024-01-01 00:00:00.16', '2024-01-01 00:00:00.000001');
INSERT INTO stamps SELECT fine, coarse FROM stamps;
TABLE stamps;
--> 2024-01-01 00:00:00.2 | 2024-01-01 00:00:00.000001
--> 2024-01-01 00:00:00 | 2024-01-01 00:00:00.2
UPDATE stamps SET coarse = coarse + INTERVAL '0.07 seconds';
SELECT coarse FROM stamps WHERE coarse > '2024-01-01 00:00:00.26';
--> 2024-01-01 00:00:00.3
SELECT INTERVAL '1.55' SECOND(1);
--! NOT_SUPPORTED a precision of an interval's seconds

-- AT TIME ZONE takes what a function makes of a DATE as an instant, however it gets there.
CREATE VIEW months AS SELECT date_trunc('month', DATE '2024-02-03') AS m;
SELECT m, m AT TIME ZONE 'Asia/Tokyo', m::timestamp AT TIME ZONE 'Asia/Tokyo' FROM months;
--> 2024-02-01 00:00:00 | 2024-02-01 09:00:00 | 2024-01-31 15:00:00+00
WITH days AS (SELECT d FROM generate_series(DATE '2024-01-01', DATE '2024-01-02', '1 day') d)
SELECT (max(d) + INTERVAL '1 hour') AT TIME ZONE 'Asia/Tokyo', (array_agg(d ORDER BY d))[1] AT TIME ZONE 'EST' FROM days;
--> 2024-01-02 10:00:00 | 2023-12-31 19:00:00
SELECT t AT TIME ZONE 'Asia/Tokyo' AT TIME ZONE 'Asia/Tokyo' FROM (
  SELECT TIMESTAMP '2024-02-01 00:00' AS t UNION SELECT date_bin('1 day', DATE '2024-02-01', DATE '2000-01-01')) s;
--> 2024-02-01 00:00:00+00
SELECT date_trunc('month', TIMESTAMP '2024-02-03 00:00') AT TIME ZONE 'Asia/Tokyo';
--> 2024-01-31 15:00:00+00
