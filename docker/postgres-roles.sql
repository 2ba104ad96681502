-- Run once, by psql, when the database is created. Neither login is a superuser.
\getenv server_password SERVER_PASSWORD
\getenv reader_password READER_PASSWORD

CREATE ROLE saltation_server LOGIN PASSWORD :'server_password';
GRANT CREATE ON DATABASE :"DBNAME" TO saltation_server;

-- Saltation grants this role its views whenever it creates them.
CREATE ROLE saltation_reader;
CREATE ROLE grafana LOGIN PASSWORD :'reader_password' IN ROLE saltation_reader;
ALTER ROLE grafana SET statement_timeout = '30s';
