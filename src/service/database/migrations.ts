/** Each takes the tables one version on. Add to the list; never edit one that has been released. */
export const MIGRATIONS = [
  `CREATE TABLE dosim.jobs (
    id uuid PRIMARY KEY,
    owner text NOT NULL,
    kind text NOT NULL,
    status text NOT NULL,
    seed double precision NOT NULL,
    request text NOT NULL,
    progress text,
    result text,
    error text,
    attempts integer NOT NULL DEFAULT 0,
    cancel_requested boolean NOT NULL DEFAULT false,
    lease uuid,
    heartbeat_at timestamptz(3),
    idempotency_key text,
    request_digest text,
    first_answer text,
    created_at timestamptz(3) NOT NULL,
    started_at timestamptz(3),
    finished_at timestamptz(3),
    expires_at timestamptz(3),
    UNIQUE (owner, idempotency_key)
  );
  CREATE INDEX ON dosim.jobs (owner, created_at, id);
  CREATE INDEX ON dosim.jobs (status, owner);
  CREATE INDEX ON dosim.jobs (expires_at);

  CREATE TABLE dosim.campaigns (
    id uuid PRIMARY KEY,
    owner text NOT NULL,
    status text NOT NULL,
    revision integer NOT NULL,
    rounds integer NOT NULL,
    rounds_reported integer NOT NULL,
    problem text NOT NULL,
    state text NOT NULL,
    idempotency_key text,
    request_digest text,
    first_answer text,
    created_at timestamptz(3) NOT NULL,
    updated_at timestamptz(3) NOT NULL,
    expires_at timestamptz(3),
    UNIQUE (owner, idempotency_key)
  );
  CREATE INDEX ON dosim.campaigns (owner, created_at, id);
  CREATE INDEX ON dosim.campaigns (expires_at);

  CREATE TABLE dosim.campaign_events (
    campaign_id uuid NOT NULL REFERENCES dosim.campaigns ON DELETE CASCADE,
    revision integer NOT NULL,
    event text NOT NULL,
    report_digests text[] NOT NULL,
    PRIMARY KEY (campaign_id, revision)
  )`,
  // The indexes are hashes because an escaped externalId can be too long for a B-tree.
  //
  // ANALYZE copies sample values into pg_statistic, where an erasure could not reach them. A target
  // of 0 stops that, and restating a column's type drops the samples that it has, rewriting nothing.
  `ALTER TABLE dosim.jobs ADD external_id text, ADD title text;
  ALTER TABLE dosim.campaigns ADD external_id text, ADD title text;
  CREATE INDEX ON dosim.jobs USING hash (external_id);
  CREATE INDEX ON dosim.campaigns USING hash (external_id);

  ALTER TABLE dosim.jobs
    ALTER request TYPE text, ALTER request SET STATISTICS 0,
    ALTER result TYPE text, ALTER result SET STATISTICS 0,
    ALTER error TYPE text, ALTER error SET STATISTICS 0,
    ALTER request_digest TYPE text, ALTER request_digest SET STATISTICS 0,
    ALTER first_answer SET STATISTICS 0,
    ALTER external_id SET STATISTICS 0,
    ALTER title SET STATISTICS 0;
  ALTER TABLE dosim.campaigns
    ALTER problem TYPE text, ALTER problem SET STATISTICS 0,
    ALTER state TYPE text, ALTER state SET STATISTICS 0,
    ALTER request_digest TYPE text, ALTER request_digest SET STATISTICS 0,
    ALTER first_answer TYPE text, ALTER first_answer SET STATISTICS 0,
    ALTER external_id SET STATISTICS 0,
    ALTER title SET STATISTICS 0;
  ALTER TABLE dosim.campaign_events
    ALTER event TYPE text, ALTER event SET STATISTICS 0,
    ALTER report_digests TYPE text[], ALTER report_digests SET STATISTICS 0`,

  // A campaign gets its record when it next changes, so no row is rewritten here.
  `ALTER TABLE dosim.campaigns ADD record text;
  ALTER TABLE dosim.campaigns ALTER record SET STATISTICS 0;
  ALTER TABLE dosim.jobs ADD retention_seconds integer`,

  // A job has its caller's name, for the log, only until it ends.
  //
  // A replica of an earlier release would run a newer job and ignore the fields that it does not
  // know. Its claim sets no `changed_at`, so the trigger skips it, and the job waits for a newer one.
  `ALTER TABLE dosim.jobs ADD follow text, ADD caller text, ADD changed_at timestamptz(3);
  ALTER TABLE dosim.jobs ALTER caller SET STATISTICS 0;
  CREATE TABLE dosim.turns (owner text PRIMARY KEY, ended_at timestamptz NOT NULL);
  CREATE TABLE dosim.erasures (id uuid PRIMARY KEY, request text NOT NULL);
  ALTER TABLE dosim.erasures ALTER request SET STATISTICS 0;
  CREATE FUNCTION dosim.skip_update() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RETURN NULL; END';
  CREATE TRIGGER earlier_release BEFORE UPDATE ON dosim.jobs FOR EACH ROW
    WHEN (OLD.status = 'queued' AND NEW.status = 'running' AND OLD.caller IS NOT NULL
      AND NEW.changed_at IS NOT DISTINCT FROM OLD.changed_at)
    EXECUTE FUNCTION dosim.skip_update()`,
];
