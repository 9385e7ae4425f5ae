# Not live, because Tredict does not say which ids are bad.
description: A bad userId is refused.
request:
  method: GET
  urlPath: /user/partner/activate-user/bad.id
  headers:
    Authorization: Basic ZGVtbzpkZW1vLXNlY3JldA== # demo:demo-secret
response:
  status: 400
