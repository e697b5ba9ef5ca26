-- Version 1. Columns named *_hash hold the SHA-256 of a secret, never the secret.

CREATE TABLE polls (
    id TEXT PRIMARY KEY,                 -- the secret in the link that voters share
    organiser_hash BLOB NOT NULL UNIQUE,
    title TEXT NOT NULL,
    top INTEGER NOT NULL,                -- the highest rating: 1 (yes or no), 5 or 10
    k INTEGER,
    budget REAL,
    rule TEXT NOT NULL,
    suggestions INTEGER NOT NULL,
    anonymous INTEGER NOT NULL,
    closing TEXT,                        -- NULL while open; otherwise different for each closing
    outcome TEXT,                        -- JSON: the result and the plain vote's, as of the closing
    CHECK ((k IS NULL) != (budget IS NULL))
);

CREATE TABLE options (
    poll TEXT NOT NULL REFERENCES polls ON DELETE CASCADE,
    id INTEGER NOT NULL,
    name TEXT NOT NULL,
    cost REAL,
    state TEXT NOT NULL CHECK (state IN ('open', 'promised', 'withdrawn')),
    PRIMARY KEY (poll, id)
);

CREATE TABLE ballots (
    id TEXT PRIMARY KEY,
    poll TEXT NOT NULL REFERENCES polls ON DELETE CASCADE,
    personal_hash BLOB NOT NULL UNIQUE,
    name TEXT NOT NULL,
    name_key TEXT NOT NULL,
    ratings TEXT NOT NULL DEFAULT '{}',  -- JSON: option id to rating
    sealed INTEGER NOT NULL DEFAULT 0,   -- the ratings count, but the link does not show them
    finished INTEGER NOT NULL DEFAULT 0,
    UNIQUE (poll, name_key)
);

CREATE TABLE grids (
    id_hash BLOB PRIMARY KEY,
    revision INTEGER NOT NULL,
    settings TEXT NOT NULL,              -- JSON
    profile BLOB NOT NULL                -- zlib-compressed JSON, as from Profile.to_dict
);

-- The last hour's new polls and grids, for the rate limits.
CREATE TABLE creations (kind TEXT NOT NULL, visitor_hash BLOB NOT NULL, at REAL NOT NULL);
