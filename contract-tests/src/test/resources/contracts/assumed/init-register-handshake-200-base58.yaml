# Tredict's two example codes look like this. Its documentation names no format.
description: Each code has 22 Base58 characters.
metadata:
  live: true
  given:
    partner:
      clientId: base58
request:
  method: GET
  urlPath: /user/partner/init-register-handshake
  headers:
    Authorization: Basic YmFzZTU4OmRlbW8tc2VjcmV0 # base58:demo-secret
response:
  status: 200
  headers:
    Content-Type: application/json;charset=UTF-8
  body:
    registerCode: 2NLp6ySwE2xGLg6At9RK73
    authorizationCode: y82h8hmKuK99RNLBfgwNh9
    expiresAt: '2024-01-31T11:00:00.000Z'
  matchers:
    headers:
      - {key: Content-Type, regex: 'application/json.*'}
    body:
      - {path: $.registerCode, type: by_regex, value: '[1-9A-HJ-NP-Za-km-z]{22}'}
      - {path: $.authorizationCode, type: by_regex, value: '[1-9A-HJ-NP-Za-km-z]{22}'}
