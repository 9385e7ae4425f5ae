description: A handshake has two codes, and a time with milliseconds.
metadata:
  live: true
request:
  method: GET
  urlPath: /user/partner/init-register-handshake
  headers:
    Authorization: Basic ZGVtbzpkZW1vLXNlY3JldA== # demo:demo-secret
response:
  status: 200
  headers:
    Content-Type: application/json;charset=UTF-8
  body:
    registerCode: bW9yjb8LhHZZFgXjHG39ur
    authorizationCode: A9fmt1nWQBvDBotiFb1cxV
    expiresAt: '2024-01-31T11:00:00.000Z'
  matchers:
    headers:
      - {key: Content-Type, regex: 'application/json.*'}
    body:
      - path: $.registerCode
        type: by_regex
        value: '[!-~]+'
      - path: $.authorizationCode
        type: by_regex
        value: '[!-~]+'
      - path: $.expiresAt
        type: by_regex
        value: '\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{3}Z'
