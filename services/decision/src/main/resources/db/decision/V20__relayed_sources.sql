-- Whether the events topic has a source as it now stands. Revoking one clears it.
alter table credential add column relayed boolean not null default false;
