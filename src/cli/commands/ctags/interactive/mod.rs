//! The interactive protocol of Universal Ctags, as Zoekt uses it.

mod options;
mod relay;
mod reply;
mod request;

use std::{
    ffi::OsString,
    io::{self, BufRead, Write},
};

use jlscan::{Lexer, symbols::Extractor};

use self::{
    options::Options,
    relay::Relay,
    reply::Reply,
    request::{Incoming, Request},
};
use crate::cli::{
    Failure, Status,
    messages::{Level, say},
};

pub(super) fn serve(arguments: &[OsString]) -> Result<Status, Failure> {
    let (options, relay) = (Options::parse(arguments).map_err(Failure::Refusal)?, Relay::new(arguments));
    let mut server = Server { options, relay, lexer: Lexer::new(), extractor: Extractor::new().docs(false) };
    server.serve(&mut io::stdin().lock(), &mut io::stdout().lock())
}

struct Server<'a> {
    options: Options,
    relay: Relay<'a>,
    lexer: Lexer,
    extractor: Extractor,
}

impl Server<'_> {
    fn serve(&mut self, input: &mut impl BufRead, output: &mut dyn Write) -> Result<Status, Failure> {
        let (mut reply, mut content) = (Reply::new(output), Vec::new());
        reply.greeting();
        loop {
            reply.send()?;
            let incoming = request::read(input, &mut content, self.options.may_open_files);
            match incoming.map_err(|error| Failure::Refusal(format!("cannot read standard input: {error}")))? {
                Incoming::End => return Ok(Status::Done),
                Incoming::Malformed(message) => reply.error(&message),
                Incoming::Failed(message) => {
                    reply.error(&message);
                    reply.completed();
                }
                Incoming::Request(request) => {
                    self.answer(&request, &content, &mut reply)?;
                    reply.completed();
                }
            }
        }
    }

    fn answer(&mut self, request: &Request, content: &[u8], reply: &mut Reply<'_>) -> io::Result<()> {
        if !self.options.is_java(&request.filename) {
            return self.relay.answer(request, content, reply);
        }
        let tokens = match self.lexer.lex_bytes(content) {
            Ok(tokens) => tokens,
            Err(error) => {
                reply.error(&error.to_string());
                return Ok(());
            }
        };
        let symbols = self.extractor.extract(&tokens);
        for omission in symbols.omissions() {
            say(Level::Warning, &format!("{}:{}: {omission}", request.filename, omission.position()));
        }
        reply.tags(&request.filename, content, &tokens, symbols, self.options.pattern_limit)
    }
}
