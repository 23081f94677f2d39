// Deletes blocks that hold nothing any more.
UNWIND $rows AS id
MATCH (block:Block {id: id})
DETACH DELETE block
