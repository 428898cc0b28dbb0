-- How often a simulation has been begun again because its process ended.
alter table simulation_job add column restarts integer not null default 0;
