-- A browser that an account has signed in from. Its attempts are counted apart from everybody else's.
create table known_browser (
    secret_hash text not null,
    account text not null references account,
    used_at timestamptz not null,
    primary key (secret_hash, account)
);

-- A form that arrived after its session had ended, kept for its author until they have signed in again.
create table unsent_form (
    id text primary key,
    account text not null references account,
    action text not null,
    origin text not null,
    -- {"format": 1, "fields": {name: [value]}}
    content text not null,
    sent_at timestamptz not null
);
create index on unsent_form (account, sent_at);
