"""Orders behind FastAPI's password flow. MISTAKE=read or write drops an ownership check."""

import os
import secrets
from typing import Annotated

import uvicorn
from fastapi import Depends, FastAPI, HTTPException
from fastapi.security import OAuth2PasswordBearer, OAuth2PasswordRequestForm

MISTAKE = os.environ.get("MISTAKE")
PASSWORDS = {"alice": os.environ["ALICE_PASSWORD"], "bob": os.environ["BOB_PASSWORD"]}
orders = {7: {"owner": "alice", "item": "blue kettle"}, 8: {"owner": "bob", "item": "green ladle"}}
tokens: dict[str, str] = {}
app = FastAPI()


def current_user(token: Annotated[str, Depends(OAuth2PasswordBearer(tokenUrl="token"))]) -> str:
    if token not in tokens:
        raise HTTPException(401, "Unknown token", {"WWW-Authenticate": "Bearer"})
    return tokens[token]


User = Annotated[str, Depends(current_user)]


def own_order(order_id: int, user: str, action: str) -> dict[str, str]:
    order = orders.get(order_id)
    if not order or (order["owner"] != user and MISTAKE != action):
        raise HTTPException(404, "No such order")
    return order


@app.post("/token")
def sign_in(form: Annotated[OAuth2PasswordRequestForm, Depends()]) -> dict[str, str]:
    if PASSWORDS.get(form.username) != form.password:
        raise HTTPException(400, "Wrong name or password")
    token = secrets.token_urlsafe()
    tokens[token] = form.username
    return {"access_token": token, "token_type": "bearer"}


@app.get("/users/me")
def me(user: User) -> dict[str, str]:
    return {"username": user, "email": f"{user}@example.com", "plan": "free"}


@app.get("/orders/{order_id}")
def read_order(order_id: int, user: User) -> dict[str, str]:
    return own_order(order_id, user, "read")


@app.delete("/orders/{order_id}", status_code=204)
def delete_order(order_id: int, user: User) -> None:
    own_order(order_id, user, "write")
    del orders[order_id]


uvicorn.run(app, port=int(os.environ.get("PORT", 8000)))
