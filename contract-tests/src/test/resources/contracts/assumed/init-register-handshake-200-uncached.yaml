description: A handshake may not be cached.
metadata:
  live: true
  given:
    partner:
      clientId: headers
request:
  method: GET
  urlPath: /user/partner/init-register-handshake
  headers:
    Authorization: Basic aGVhZGVyczpkZW1vLXNlY3JldA== # headers:demo-secret
response:
  status: 200
  headers:
    Cache-Control: no-store
    Content-Type: application/json;charset=UTF-8
  body:
    registerCode: sEDhakTVMV2kMrxZGBMofn
    authorizationCode: hbwba1u2fivEGvLVKRNq8u
    expiresAt: '2024-01-31T11:00:00.000Z'
  matchers:
    headers:
      - {key: Content-Type, regex: 'application/json.*'}
