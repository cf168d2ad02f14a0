CREATE TABLE settings (
    name  TEXT PRIMARY KEY,
    value TEXT NOT NULL
) STRICT;

CREATE TABLE datasets (
    id        TEXT PRIMARY KEY,
    name      TEXT NOT NULL,    -- empty until somebody names it
    simulated INTEGER NOT NULL,
    created   INTEGER NOT NULL, -- Unix milliseconds
    origin    TEXT UNIQUE,      -- set where adding the same thing again must find this row
    source    TEXT NOT NULL,    -- JSON: which files, read how
    report    TEXT NOT NULL,    -- JSON: what reading them found
    problem   TEXT              -- JSON: why they cannot be read; set in a draft alone
) STRICT;

-- Every chunk of a file but its last holds 1 MiB.
CREATE TABLE chunks (
    dataset  TEXT NOT NULL REFERENCES datasets ON DELETE CASCADE,
    file     TEXT NOT NULL,
    position INTEGER NOT NULL,
    content  BLOB NOT NULL,
    UNIQUE (dataset, file, position)
) STRICT;

CREATE TABLE shares (
    id      TEXT PRIMARY KEY,
    dataset TEXT REFERENCES datasets ON DELETE SET NULL,
    title   TEXT NOT NULL,
    note    TEXT NOT NULL,
    live    INTEGER NOT NULL, -- whether visitors may move the parameters
    created INTEGER NOT NULL,
    source  TEXT NOT NULL,    -- the data set's source when it was shared
    cover   TEXT NOT NULL     -- JSON: what the page says before the result has loaded
) STRICT;

CREATE INDEX shares_by_dataset ON shares (dataset);

CREATE TABLE frozen (
    share    TEXT PRIMARY KEY REFERENCES shares ON DELETE CASCADE,
    view     TEXT NOT NULL, -- JSON, opaque to the server
    document BLOB NOT NULL  -- JSON in gzip, served as it is
) STRICT;
