-- The engine that first decided the unfinished submission. Null stands for 1.0.0, which did not note it.
alter table intake_position add column unfinished_engine text;
