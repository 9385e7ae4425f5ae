# Not live, because Tredict does not say which ids are bad.
description: A bad userId is refused.
request:
  method: DELETE
  urlPath: /user/partner/remove-user/bad.id
  headers:
    Authorization: Basic ZGVtbzpkZW1vLXNlY3JldA== # demo:demo-secret
response:
  status: 400
