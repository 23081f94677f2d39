// An imported staff list is found by its id.
CREATE CONSTRAINT affilgraph_staff_list_id IF NOT EXISTS
FOR (staff:StaffList) REQUIRE staff.id IS UNIQUE
