// How much memory the server lets all transactions have together, as in "1.40GiB".
SHOW SETTINGS 'dbms.memory.transaction.total.max' YIELD value
RETURN value
