#pragma once

// A scene inside a web address's fragment: scene=FORMAT.DATA.CHECK, where DATA is its TOML in base64url and CHECK is
// that text's 32-bit FNV-1a hash in hexadecimal.

#include "core/document/document.hpp"

namespace viewpipe {

/// Without the "#". The setup must be valid. A link carries no model, so a built-in scene stands in for one.
std::string link_fragment(Document document);

/// The page's address, less any fragment that it has, with the document's.
std::string link_to(std::string_view page, const Document& document);

/// Whether this is an address or a fragment that claims to hold a scene.
bool is_link(std::string_view text);
Result<Document> read_link(std::string_view text);

}  // namespace viewpipe
