// Deletes the redirects of ids that a unit has again.
// Scans :Redirect.
MATCH (redirect:Redirect)
WHERE EXISTS { (:Unit&!RetiredOrganization {id: redirect.id}) }
WITH redirect LIMIT $limit
DELETE redirect
RETURN count(*) AS done
