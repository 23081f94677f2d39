// Lets up to $limit redirects lead to a unit above, as their heirs are about to be derived anew.
// Scans :Redirect.
MATCH (redirect:Redirect)
WHERE redirect.strict
WITH redirect LIMIT $limit
REMOVE redirect.strict
RETURN count(*) AS done
