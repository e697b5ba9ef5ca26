-- With usage.sql, version 3. Columns named *_hash hold the SHA-256 of a secret, never the secret.
-- JSON is read by field name, so a new field with a default needs no migration.

CREATE TABLE polls (
    id TEXT PRIMARY KEY,                 -- the secret in the link that voters share
    organiser_hash BLOB NOT NULL UNIQUE,
    revision INTEGER NOT NULL DEFAULT 1, -- rises with each change that open phones must hear of
    terms TEXT NOT NULL,                 -- JSON: the Settings, scale, deadline and privacy
    options TEXT NOT NULL,               -- JSON: a list of Option
    past TEXT NOT NULL DEFAULT '{}',     -- JSON: a History, with ballots' ids for names
    closing TEXT,                        -- NULL while open; otherwise different for each closing
    outcome TEXT                         -- JSON: the result, as of the closing
);

CREATE TABLE ballots (
    id TEXT PRIMARY KEY,                 -- stays through a new name and a new personal link
    poll TEXT NOT NULL REFERENCES polls ON DELETE CASCADE,
    personal_hash BLOB UNIQUE,           -- NULL while the name is free to take
    name TEXT NOT NULL,
    name_key TEXT NOT NULL,
    ratings TEXT NOT NULL DEFAULT '{}',  -- JSON: option id to rating
    sealed INTEGER NOT NULL DEFAULT 0,   -- this link has neither given nor shown the ratings
    finished INTEGER NOT NULL DEFAULT 0, -- she said so, in the round of seen_terms
    seen_terms TEXT NOT NULL,            -- JSON: the poll's terms as she last knew them, and any
                                         -- `claim`: the hash of a key that asks to replace hers
    seen_options TEXT NOT NULL,          -- JSON: the ids on offer when she came, or was last done
    UNIQUE (poll, name_key)
);

CREATE TABLE grids (
    id_hash BLOB PRIMARY KEY,
    view_hash BLOB UNIQUE,               -- NULL until someone asks for a link to look at
    revision INTEGER NOT NULL,
    settings TEXT NOT NULL,              -- JSON
    profile BLOB NOT NULL                -- zlib-compressed JSON, as from Profile.to_dict
);

-- The last hour's new polls and grids, for the rate limits.
CREATE TABLE creations (kind TEXT NOT NULL, visitor_hash BLOB NOT NULL, at REAL NOT NULL);
