// How many bytes do the open transactions hold?
SHOW TRANSACTIONS YIELD estimatedUsedHeapMemory
RETURN sum(estimatedUsedHeapMemory) AS bytes
