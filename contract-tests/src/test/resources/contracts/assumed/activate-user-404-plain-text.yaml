description: A refusal's body is its reason phrase, as plain text.
metadata:
  live: true
request:
  method: GET
  urlPath: /user/partner/activate-user/NoSuchTxt
  headers:
    Authorization: Basic ZGVtbzpkZW1vLXNlY3JldA== # demo:demo-secret
response:
  status: 404
  headers:
    Content-Type: text/plain
  body: Not Found
  matchers:
    headers:
      - {key: Content-Type, regex: 'text/plain.*'}
