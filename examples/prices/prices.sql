-- Which products hold a dear part, at any depth? Another process, PriceWriter, sets the prices.
CREATE SHARED TABLE price (sku VARCHAR PRIMARY KEY, cents BIGINT) AT 'prices.map';

CREATE TABLE part (whole VARCHAR, piece VARCHAR);
INSERT INTO part VALUES ('bicycle', 'wheel'), ('wheel', 'spoke'), ('bicycle', 'bell');

CREATE PROGRAM costs AS $$
  dear(Sku) :- price(Sku, Cents), Cents > 1000.
  dear(Sku) :- part(Sku, Piece), dear(Piece).
$$;

SELECT sku FROM dear ORDER BY sku;
