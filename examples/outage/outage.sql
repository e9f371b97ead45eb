-- Which service's failure would cost the most customer requests?
-- From the top of the checkout: ./herbrand sql examples/outage/outage.sql

CREATE TABLE services FROM 'examples/outage/services.csv';
CREATE TABLE calls FROM 'examples/outage/calls.csv' (HEADER);

-- A service needs what it cannot do without, at any distance. The calls may form cycles.
CREATE PROGRAM outage AS $$
  needs(Service, Dependency) :- calls(Service, Dependency, "required").
  needs(Service, Dependency) :- needs(Service, Between), calls(Between, Dependency, "required").
$$;

SELECT needs.dependency AS failure, count(*) AS sites_down, sum(services.requests) AS requests_lost
FROM needs JOIN services ON services.name = needs.service
WHERE services.requests > 0
GROUP BY needs.dependency
ORDER BY requests_lost DESC, failure
LIMIT 4;
