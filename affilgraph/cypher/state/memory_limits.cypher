// How much memory may one transaction have, those of this database, and all? Each is as in
// "1.40GiB", and "0B" sets no limit.
SHOW SETTINGS 'db.memory.transaction.max', 'db.memory.transaction.total.max',
              'dbms.memory.transaction.total.max'
YIELD value
RETURN value
