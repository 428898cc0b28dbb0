alter table delivery
    -- Why nothing is owed although nobody has it.
    add column dead_end  text check (dead_end in ('NOT_EMAILED', 'GONE')),
    -- When it was last written to a file in place of being e-mailed.
    add column filed_at  timestamptz,
    -- Whether the recipient has been put down for the escalation.
    add column escalated boolean not null default false;

update delivery set escalated = true from alert where alert.id = delivery.alert and alert.escalated;

-- A webhook goes by its name, as WebhookSeals.nameOf makes it, and not by its address.
update delivery set recipient = substring(recipient from '^https?://[^/?#]+') || '/sealed-'
        || left(encode(sha256(convert_to(alert.trial || ' ' || recipient, 'UTF8')), 'hex'), 12)
from alert where alert.id = delivery.alert and recipient ~ '^https?://';

create index delivery_claimed on delivery (due_at) where claim is not null;

-- Recipients that have asked, with Retry-After, to be left alone for a while.
create table pause (
    recipient text primary key,
    ends_at   timestamptz not null
);
