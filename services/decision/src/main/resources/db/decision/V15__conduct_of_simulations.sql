-- Earlier simulations all ran under published conduct.
alter table simulation_job add column conduct text not null default 'PUBLISHED';
