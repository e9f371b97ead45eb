-- The least travel time from Graz to each town.
--
--   ./herbrand -FS examples/routes/trains.db examples/routes/fastest.sql

DATALOG SCHEMA train(origin, destination, minutes);

WITH RECURSIVE trip(town, minutes) AS (
    SELECT destination, minutes FROM train WHERE origin = 'graz'
  UNION
    SELECT train.destination, trip.minutes + train.minutes
    FROM trip, train
    WHERE trip.town = train.origin
)
SELECT town, min(minutes) AS least FROM trip GROUP BY town ORDER BY least;
