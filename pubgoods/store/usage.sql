-- What each poll and grid takes up, and when it was last opened. A public server acts on these.
CREATE TABLE usage (
    id NOT NULL PRIMARY KEY,             -- a poll's id, or a grid's id_hash
    bytes INTEGER NOT NULL,
    grew INTEGER NOT NULL DEFAULT 0,     -- in the transaction that is open
    owner_hash BLOB,                     -- of the address that made it on a public server
    opened REAL                          -- NULL until a public server starts its clock
);
CREATE INDEX usage_by_owner ON usage (owner_hash);
CREATE INDEX usage_that_grew ON usage (grew) WHERE grew;
CREATE TABLE sweeps (at REAL NOT NULL);  -- one row: when unopened groups were last looked for

-- A ballot counts in full from the start, so that a rating is never refused for want of room.
CREATE VIEW sizes (id, bytes) AS
    SELECT id, length(terms) + length(options) + length(past) + coalesce(length(outcome), 0)
        + (SELECT total(3500 + length(seen_terms)) FROM ballots WHERE poll = polls.id) FROM polls
    UNION ALL SELECT id_hash, length(settings) + length(profile) FROM grids;

INSERT INTO usage (id, bytes) SELECT * FROM sizes;

-- Triggers keep the table right, whatever writes to the file.
CREATE TRIGGER poll_added AFTER INSERT ON polls BEGIN
    INSERT INTO usage (id, bytes, grew) SELECT *, 1 FROM sizes WHERE id = new.id; END;
CREATE TRIGGER grid_added AFTER INSERT ON grids BEGIN
    INSERT INTO usage (id, bytes, grew) SELECT *, 1 FROM sizes WHERE id = new.id_hash; END;
CREATE TRIGGER poll_changed AFTER UPDATE OF terms, options, past, outcome ON polls BEGIN
    UPDATE usage SET bytes = (SELECT bytes FROM sizes WHERE id = new.id) WHERE id = new.id; END;
CREATE TRIGGER grid_changed AFTER UPDATE OF settings, profile ON grids BEGIN
    UPDATE usage SET bytes = length(new.settings) + length(new.profile) WHERE id = new.id_hash; END;
CREATE TRIGGER ballot_added AFTER INSERT ON ballots BEGIN
    UPDATE usage SET bytes = bytes + 3500 + length(new.seen_terms) WHERE id = new.poll; END;
CREATE TRIGGER ballot_changed AFTER UPDATE OF seen_terms ON ballots BEGIN
    UPDATE usage SET bytes = bytes + length(new.seen_terms) - length(old.seen_terms)
    WHERE id = new.poll; END;
CREATE TRIGGER ballot_removed AFTER DELETE ON ballots BEGIN
    UPDATE usage SET bytes = bytes - 3500 - length(old.seen_terms) WHERE id = old.poll; END;
CREATE TRIGGER poll_removed AFTER DELETE ON polls BEGIN
    DELETE FROM usage WHERE id = old.id; END;
CREATE TRIGGER grid_removed AFTER DELETE ON grids BEGIN
    DELETE FROM usage WHERE id = old.id_hash; END;
CREATE TRIGGER group_grew AFTER UPDATE OF bytes ON usage WHEN new.bytes > old.bytes BEGIN
    UPDATE usage SET grew = 1 WHERE id = new.id; END;
