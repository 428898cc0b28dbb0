create schema notification;
set search_path = notification;
create table flyway_schema_history (installed_rank int primary key, version varchar(50),
    description varchar(200) not null, type varchar(20) not null, script varchar(1000) not null,
    checksum int, installed_by varchar(100) not null, installed_on timestamp not null default now(),
    execution_time int not null, success boolean not null);
-- Everything here can be rebuilt from the events topic, because receipts come back on it.

-- How far each partition of the events topic has been applied.
create table bookmark (
    partition     integer primary key,
    last_offset   bigint not null,
    -- Of the record at last_offset. A topic that was replaced or restored has another record there.
    last_digest   text   not null,
    -- Identifies the master keys under which a record failed its signature. Other keys read the partition again.
    skipped_under text
);

create table trial (
    id                     text primary key,
    partition              integer not null,
    title                  text    not null default '',
    made_up                boolean not null default false,
    -- The data of the latest contacts-set event, and what queries need of it.
    contacts               text    not null default '{}',
    contacts_seq           bigint  not null default 0,
    contacts_partition     integer,
    has_contacts           boolean not null default false,
    remind_after_seconds   bigint,
    escalate_after_seconds bigint,
    -- Set while history is being read: a receipt further on may show that an alert was delivered long ago.
    held_since             timestamptz,
    held_until             timestamptz
);
create index trial_held on trial (partition) where held_since is not null;

-- A trial is on several partitions once their number has been raised, and those are read in no particular order.
create table progress (
    trial     text    not null references trial,
    partition integer not null,
    last_seq  bigint  not null,
    primary key (trial, partition)
);

-- Acknowledgements and receipts that were read before their alert.
create table early_answer (
    alert text   not null,
    seq   bigint not null,
    line  text   not null,
    primary key (alert, seq)
);

create table alert (
    id           text primary key,
    trial        text        not null references trial,
    seq          bigint      not null,
    partition    integer     not null,
    hash         text        not null,
    -- The alert-raised event, as the ledger holds it.
    line         text        not null,
    site         text,
    safety       boolean     not null,
    raised_at    timestamptz not null,
    repeated_at  timestamptz not null,
    escalated    boolean     not null default false,
    acknowledged boolean     not null default false
);
create index alert_of_trial on alert (trial);
create index alert_unanswered on alert (trial) where safety and not acknowledged;

-- One row for each alert and recipient, used again for each reminder, so that a dead recipient piles nothing up.
create table delivery (
    alert        text        not null references alert on delete cascade,
    recipient    text        not null,
    purpose      text        not null check (purpose in ('RAISED', 'REPEATED', 'ESCALATED')),
    owed_since   timestamptz not null,
    -- Null when nothing is owed. While a replica is sending, the time at which its claim lapses.
    due_at       timestamptz,
    claim        uuid,
    failures     integer     not null default 0,
    last_failure text,
    sent_at      timestamptz,
    primary key (alert, recipient)
);
create index delivery_owed on delivery (due_at) where due_at is not null;

-- Receipts that Kafka has yet to take.
create table receipt (
    place bigint generated always as identity primary key,
    id    text not null unique,
    trial text not null references trial,
    body  text not null
);
insert into flyway_schema_history overriding system value select * from json_populate_record(null::flyway_schema_history, $row${"installed_rank":0,"version":null,"description":"<< Flyway Schema Creation >>","type":"SCHEMA","script":"\"notification\"","checksum":null,"installed_by":"doseledger","installed_on":"2026-12-24T15:27:52.208124","execution_time":0,"success":true}$row$);
insert into flyway_schema_history overriding system value select * from json_populate_record(null::flyway_schema_history, $row${"installed_rank":1,"version":"1","description":"alerts and deliveries","type":"SQL","script":"db/notification/V1__alerts_and_deliveries.sql","checksum":1108961593,"installed_by":"doseledger","installed_on":"2026-12-24T15:27:52.360182","execution_time":90,"success":true}$row$);
insert into bookmark overriding system value select * from json_populate_record(null::bookmark, $row${"partition":0,"last_offset":52,"last_digest":"0ef2741f70fb85c68100e16d9fff26bd47058d0beae8489f1b777e0a104a0d61","skipped_under":null}$row$);
insert into trial overriding system value select * from json_populate_record(null::trial, $row${"id":"T-AA815802","partition":0,"title":"Entinostat with capecitabine in breast cancer","made_up":false,"contacts":"{\"emails\":[\"chair-of-an-older-trial@example.org\"],\"webhooks\":[],\"sites\":[]}","contacts_seq":3,"contacts_partition":0,"has_contacts":true,"remind_after_seconds":3600,"escalate_after_seconds":null,"held_since":null,"held_until":"2026-12-24T15:28:11.781745+00:00"}$row$);
insert into trial overriding system value select * from json_populate_record(null::trial, $row${"id":"T-AD17C920","partition":0,"title":"Entinostat with capecitabine in breast cancer","made_up":false,"contacts":"{\"emails\":[\"chair-of-an-older-trial@example.org\"],\"webhooks\":[],\"sites\":[]}","contacts_seq":3,"contacts_partition":0,"has_contacts":true,"remind_after_seconds":3600,"escalate_after_seconds":null,"held_since":null,"held_until":"2026-12-24T15:28:12.643696+00:00"}$row$);
insert into trial overriding system value select * from json_populate_record(null::trial, $row${"id":"T-59F63ACC","partition":0,"title":"ATR inhibitor with radiotherapy in head and neck cancer","made_up":false,"contacts":"{}","contacts_seq":0,"contacts_partition":null,"has_contacts":false,"remind_after_seconds":null,"escalate_after_seconds":null,"held_since":null,"held_until":"2026-12-24T15:28:12.841228+00:00"}$row$);
insert into progress overriding system value select * from json_populate_record(null::progress, $row${"trial":"T-AA815802","partition":0,"last_seq":11}$row$);
insert into progress overriding system value select * from json_populate_record(null::progress, $row${"trial":"T-AD17C920","partition":0,"last_seq":18}$row$);
insert into progress overriding system value select * from json_populate_record(null::progress, $row${"trial":"T-59F63ACC","partition":0,"last_seq":1}$row$);
insert into alert overriding system value select * from json_populate_record(null::alert, $row${"id":"T-AA815802-7","trial":"T-AA815802","seq":7,"partition":0,"hash":"289d4cd47a5339552d590e72220290fce781c2fa80ffd00631e07810004281c4","line":"{\"actor\":\"DoseLedger\",\"author\":{\"id\":\"system\",\"roles\":[\"system\"],\"site\":null},\"cause\":6,\"data\":{\"arm\":\"ENT-CAP\",\"id\":\"T-AA815802-7\",\"kind\":\"dlt\",\"message\":\"Patient P01, at dose 1, had a DLT on 2024-01-13, day 5.\",\"patient\":\"P01\",\"rules\":[],\"title\":\"DLT in patient P01\"},\"engine\":\"1.0.0\",\"format\":1,\"happenedOn\":\"2026-12-24\",\"previous\":\"09ee20d5237af048c44b5981ef9c31bd9177498adb0f5d5ab1c20fdb16eeae24\",\"recordedAt\":\"2026-12-24T15:28:10.505Z\",\"seq\":7,\"submission\":\"decision:5cf60ea7-233d-44db-a0e0-e1489169d5d9\",\"trial\":\"T-AA815802\",\"type\":\"alert-raised\",\"hash\":\"289d4cd47a5339552d590e72220290fce781c2fa80ffd00631e07810004281c4\"}","site":null,"safety":false,"raised_at":"2026-12-24T15:28:10.505+00:00","repeated_at":"2026-12-24T15:28:10.505+00:00","escalated":false,"acknowledged":false}$row$);
insert into alert overriding system value select * from json_populate_record(null::alert, $row${"id":"T-AD17C920-7","trial":"T-AD17C920","seq":7,"partition":0,"hash":"1ab15ff44dd576f330ebb777cddeb4f9c4e27ed4ff56144ca3e004d83e27dd11","line":"{\"actor\":\"DoseLedger\",\"author\":{\"id\":\"system\",\"roles\":[\"system\"],\"site\":null},\"cause\":6,\"data\":{\"arm\":\"ENT-CAP\",\"id\":\"T-AD17C920-7\",\"kind\":\"dlt\",\"message\":\"Patient P01, at dose 1, had a DLT on 2024-01-13, day 5.\",\"patient\":\"P01\",\"rules\":[],\"title\":\"DLT in patient P01\"},\"engine\":\"1.0.0\",\"format\":1,\"happenedOn\":\"2026-12-24\",\"previous\":\"cb0a3fb1dedc799f3bcd89b939d71220476d0eb68ce53b31210b53ff6ff69b5b\",\"recordedAt\":\"2026-12-24T15:28:11.225Z\",\"seq\":7,\"submission\":\"decision:b09c2acc-26e6-4305-baa6-c8cae4ba43bb\",\"trial\":\"T-AD17C920\",\"type\":\"alert-raised\",\"hash\":\"1ab15ff44dd576f330ebb777cddeb4f9c4e27ed4ff56144ca3e004d83e27dd11\"}","site":null,"safety":false,"raised_at":"2026-12-24T15:28:11.225+00:00","repeated_at":"2026-12-24T15:28:11.225+00:00","escalated":false,"acknowledged":false}$row$);
insert into alert overriding system value select * from json_populate_record(null::alert, $row${"id":"T-AD17C920-13","trial":"T-AD17C920","seq":13,"partition":0,"hash":"ec9cd03ac9e24a5ffbda1d3dabdd4bdf46243ea04224165d64e175c9e5754ad2","line":"{\"actor\":\"DoseLedger\",\"author\":{\"id\":\"system\",\"roles\":[\"system\"],\"site\":null},\"cause\":12,\"data\":{\"arm\":\"ENT-CAP\",\"id\":\"T-AD17C920-13\",\"kind\":\"dlt\",\"message\":\"Patient P02, at dose 1, had a DLT on 2024-02-13, day 6.\",\"patient\":\"P02\",\"rules\":[],\"title\":\"DLT in patient P02\"},\"engine\":\"1.0.0\",\"format\":1,\"happenedOn\":\"2026-12-24\",\"previous\":\"5fe6ed368c9ee5d1f5184370cefcc8fbc866dd42d8dae74094ce2f13e35c4353\",\"recordedAt\":\"2026-12-24T15:28:11.820Z\",\"seq\":13,\"submission\":\"decision:5c211e43-62c6-4c38-9bda-bb416f85185b\",\"trial\":\"T-AD17C920\",\"type\":\"alert-raised\",\"hash\":\"ec9cd03ac9e24a5ffbda1d3dabdd4bdf46243ea04224165d64e175c9e5754ad2\"}","site":null,"safety":false,"raised_at":"2026-12-24T15:28:11.82+00:00","repeated_at":"2026-12-24T15:28:11.82+00:00","escalated":false,"acknowledged":false}$row$);
insert into alert overriding system value select * from json_populate_record(null::alert, $row${"id":"T-AD17C920-16","trial":"T-AD17C920","seq":16,"partition":0,"hash":"c5649132e89ffb38cf78b58959cc8b9bf6c2472657ad8ce2b6e02b6fb1a7430d","line":"{\"actor\":\"DoseLedger\",\"author\":{\"id\":\"system\",\"roles\":[\"system\"],\"site\":null},\"cause\":12,\"data\":{\"arm\":\"ENT-CAP\",\"id\":\"T-AD17C920-16\",\"kind\":\"safety-rule\",\"message\":\"Rule interval-above: The lower end of the 90% interval for toxicity at the lowest dose, 1, is 25.7%; the limit is 25%. Enrolment is held until the committee stops or resumes the arm.\",\"rules\":[{\"explanation\":\"The lower end of the 90% interval for toxicity at the lowest dose, 1, is 25.7%; the limit is 25%.\",\"kind\":\"safety\",\"rule\":\"interval-above\",\"threshold\":0.25,\"triggered\":true,\"value\":0.2567820813958299,\"waived\":false}],\"title\":\"Arm ENT-CAP is held: safety rule interval-above fired\"},\"engine\":\"1.0.0\",\"format\":1,\"happenedOn\":\"2026-12-24\",\"previous\":\"33a3b61b92862c4bed83cc0a89261435bdcd1c9912796f4998a29eae7367c227\",\"recordedAt\":\"2026-12-24T15:28:11.820Z\",\"seq\":16,\"submission\":\"decision:5c211e43-62c6-4c38-9bda-bb416f85185b\",\"trial\":\"T-AD17C920\",\"type\":\"alert-raised\",\"hash\":\"c5649132e89ffb38cf78b58959cc8b9bf6c2472657ad8ce2b6e02b6fb1a7430d\"}","site":null,"safety":true,"raised_at":"2026-12-24T15:28:11.82+00:00","repeated_at":"2026-12-24T15:28:11.82+00:00","escalated":false,"acknowledged":false}$row$);
insert into delivery overriding system value select * from json_populate_record(null::delivery, $row${"alert":"T-AD17C920-7","recipient":"chair-of-an-older-trial@example.org","purpose":"RAISED","owed_since":"2026-12-24T15:28:11.225+00:00","due_at":"2026-12-24T15:28:14.767327+00:00","claim":null,"failures":2,"last_failure":"The mail was not taken: Connection refused","sent_at":null}$row$);
insert into delivery overriding system value select * from json_populate_record(null::delivery, $row${"alert":"T-AD17C920-16","recipient":"chair-of-an-older-trial@example.org","purpose":"RAISED","owed_since":"2026-12-24T15:28:11.82+00:00","due_at":"2026-12-24T15:28:15.398143+00:00","claim":null,"failures":2,"last_failure":"The mail was not taken: Connection refused","sent_at":null}$row$);
insert into delivery overriding system value select * from json_populate_record(null::delivery, $row${"alert":"T-AD17C920-13","recipient":"chair-of-an-older-trial@example.org","purpose":"RAISED","owed_since":"2026-12-24T15:28:11.82+00:00","due_at":"2026-12-24T15:28:15.430291+00:00","claim":null,"failures":2,"last_failure":"The mail was not taken: Connection refused","sent_at":null}$row$);
insert into delivery overriding system value select * from json_populate_record(null::delivery, $row${"alert":"T-AA815802-7","recipient":"chair-of-an-older-trial@example.org","purpose":"RAISED","owed_since":"2026-12-24T15:28:10.505+00:00","due_at":"2026-12-24T15:28:18.458063+00:00","claim":null,"failures":3,"last_failure":"The mail was not taken: Connection refused","sent_at":null}$row$);
select setval('receipt_place_seq', 4);
