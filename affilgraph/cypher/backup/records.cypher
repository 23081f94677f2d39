// Every record of one file, as the file gave it.
MATCH (:Source {id: $id})<-[read:READ_FROM]-()
RETURN read.record AS record
